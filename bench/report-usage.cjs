// Loaded into a measured process with --require: hands its peak memory to the benchmark on descriptor 3.
const { readFileSync, writeSync } = require('node:fs');

function peakKilobytes() {
  // On Linux, maxRSS starts at the size of the process that started this one.
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]);
}

if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => writeSync(3, String(peakKilobytes() * 1024)));
}
