// Loaded into a measured process with --require: hands its peak memory to the benchmark on descriptor 3.
const { writeSync } = require('node:fs');
const { peakBytes } = require('./peak-memory.cjs');

if (require('node:worker_threads').isMainThread) process.on('exit', () => writeSync(3, String(peakBytes())));
