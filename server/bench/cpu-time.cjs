// Load it with --require: the process then ends by printing its CPU time, in milliseconds.
process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  require('node:fs').writeSync(2, `\ncpu ${(user + system) / 1000}\n`);
});
