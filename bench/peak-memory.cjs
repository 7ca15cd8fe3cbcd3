const { readFileSync } = require('node:fs');

exports.peakBytes = () => {
  // On Linux, maxRSS starts at the size of the process that started this one.
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS * 1024;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]) * 1024;
};
