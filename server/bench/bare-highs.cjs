// The baseline: load HiGHS and, given an LP file or a gzipped or plain MPS file, read and solve it. Prints the solve's milliseconds.
// Given a method too, and perhaps its seconds, it adds the optimum or `stopped`.
const load = require('highs');
// The flag and the quick exit are flp's. Without them the baseline would look slower than it need be.
const { setFlagsFromString } = require('node:v8');
setFlagsFromString('--wasm-tiering-budget=20000000');
load().then((highs) => {
  const [file, solver, seconds] = process.argv.slice(2);
  if (!file) process.exit();
  const bytes = require('node:fs').readFileSync(file);
  const model = highs.createModel({
    format: /\.lp$/.test(file) ? 'lp' : 'mps',
    data: file.endsWith('.gz') ? require('node:zlib').gunzipSync(bytes) : bytes,
  });
  model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0 });
  if (solver) model.options.set({ solver, ...(seconds && { time_limit: Number(seconds) }) });
  const start = performance.now();
  const { modelStatus } = model.run();
  const isStopped = modelStatus === highs.constants.modelStatus.timeLimit;
  if (modelStatus !== highs.constants.modelStatus.optimal && !isStopped) process.exitCode = 1;
  const outcome = solver ? ` ${isStopped ? 'stopped' : model.getObjectiveValue()}` : '';
  process.stdout.write(`${performance.now() - start}${outcome}\n`, () => process.exit());
});
