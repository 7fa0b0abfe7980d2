// npm run bench -- [DIR] [--large GENERATOR] [--osemosys MODEL --utopia DATA] [--workbooks DIR --listed JSON]
//   [--country MODEL --country-data DATA] [--minimax DIR] [--only samples,growth,…]
// DIR holds MPS files, such as Netlib's. docs/benchmarks.md explains each table.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { benchCountry } from './country.mjs';
import { benchGrowth } from './growth.mjs';
import { benchInteger, benchMinimax } from './integer.mjs';
import { benchLargeEdits } from './large-edits.mjs';
import { benchLarge } from './large.mjs';
import { benchLimits, benchOsemosysLimits } from './limits.mjs';
import { benchEdits, benchMethods, benchModels } from './models.mjs';
import { benchOsemosys } from './osemosys.mjs';
import { benchLoss, benchRegret } from './regret.mjs';
import { benchReport } from './report.mjs';
import { benchSamples } from './samples.mjs';
import { benchTables } from './tables.mjs';
import { benchFormulas, benchWorkbooks } from './workbooks.mjs';

const options = Object.fromEntries(
  ['only', 'large', 'osemosys', 'utopia', 'workbooks', 'listed', 'country', 'country-data', 'minimax'].map((name) => [
    name,
    { type: 'string' },
  ]),
);
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const { only, large, osemosys, utopia, workbooks, listed, country, 'country-data': countryData, minimax } = values;
const [folder] = positionals;
const scratch = mkdtempSync(join(tmpdir(), 'flp-bench-'));
const parts = {
  samples: benchSamples,
  growth: () => benchGrowth(scratch),
  tables: () => benchTables(scratch),
  formulas: () => benchFormulas(scratch),
  ...(workbooks && listed && { workbooks: () => benchWorkbooks(workbooks, listed) }),
  integer: () => benchInteger(scratch),
  ...(minimax && { minimax: () => benchMinimax(minimax) }),
  'large-edits': () => benchLargeEdits(scratch),
  report: () => benchReport(scratch),
  ...(large && {
    large: () => benchLarge(large, scratch, [10_000, 100_000]),
    million: () => benchLarge(large, scratch, [1_000_000]),
  }),
  ...(osemosys &&
    utopia && {
      osemosys: () => benchOsemosys(osemosys, utopia, scratch),
      'osemosys-limits': () => benchOsemosysLimits(osemosys, utopia, scratch),
    }),
  ...(country && countryData && { country: () => benchCountry(country, countryData, scratch) }),
  ...(folder && {
    models: () => benchModels(folder),
    methods: () => benchMethods(folder),
    edits: () => benchEdits(folder),
    loss: () => benchLoss(folder),
    limits: () => benchLimits(folder, scratch),
    regret: () => benchRegret(folder),
  }),
};

try {
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
  for (const name of only?.split(',') ?? Object.keys(parts)) {
    if (!parts[name]) throw new Error(`no part '${name}' with these arguments, only ${Object.keys(parts).join(', ')}`);
    await parts[name]();
  }
} finally {
  rmSync(scratch, { recursive: true });
}
