// Loaded through NODE_OPTIONS into a measured process and all that it starts. Each keeps its peak memory in a file
// of the folder BENCH_PEAKS, since DuckDB's process is killed and gets no last word.
const { writeFileSync } = require('node:fs');
const path = require('node:path');
const { peakBytes } = require('./peak-memory.cjs');

if (require('node:worker_threads').isMainThread) {
  let told = 0;
  const tell = () => {
    if (peakBytes() > told)
      writeFileSync(path.join(process.env.BENCH_PEAKS, String(process.pid)), String((told = peakBytes())));
  };
  setInterval(tell, 50).unref();
  process.on('exit', tell);
}
