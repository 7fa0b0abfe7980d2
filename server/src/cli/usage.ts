import { reasonOf } from '../host/files';

export const EXIT = { done: 0, failed: 1, wrongCall: 2, notMet: 3 } as const;

/** The command line itself is wrong. */
export class WrongCall extends Error {}

export class Unwritable extends Error {
  constructor(what: string, cause: unknown) {
    super(`cannot write ${what}: ${reasonOf(cause).replace('such file', 'such folder')}`);
  }
}

export const USAGE = `Usage: flp COMMAND [OPTIONS]

Does the optimal plan of a linear program stay optimal when its costs are uncertain?

Commands
  analyze FILE      the report on a .flp model, an LP, MPS or MathProg file (also gzipped),
                    or a workbook with an Excel Solver model
  regret FILE       each plan's worst-case regret, and the plan that loses least
  sweep FILE NAME   where the plan changes as one uncertain coefficient moves
  export FILE       the model at the centre of the core, as LP or MPS
  format FILE...    lay out .flp files in place; with --check, only list those that would change
  lsp --stdio       the language server, for any editor

Options
  --json            short for --format json
  --format F        analyze: text, json, markdown, html, csv or xlsx; regret, sweep: text or json;
                    export: lp or mps
  -o, --output OUT  write to a file, in the format that its name suggests
  --spread S        for a file in another format: every cost is uncertain by S, such as 5%
  --relaxed         take integer variables as continuous
  --sheet NAME      for a workbook with several Solver models: the sheet of this one
  --data FILE       add a data file to a MathProg model; may repeat
  --vary LINE       add a line to the model, such as "price ~ ± 10%" or 'cells "B3:D3" ~ ± 10%';
                    may repeat
  --expand NAMES    write these cost totals out, such as "total, spend*"
  --accept LOSS     a plan is good enough within this loss, such as 500, 1% or "1% to 3%"
  --time-limit T    seconds for each search; then it gives proven bounds (default 30)
  --cache DIR       keep the optimal basis in this folder, so that the next run need not solve again
  --progress        say how far the run has come, also where standard error is no terminal
  --with PARTS      analyze: add any of sensitivity,rivals,regret,ranges,limits, or all
  --rivals N        analyze: list up to N rivals (default 10)
  --cut H           the level of the cut for regret, from 0 (default, the support) to 1 (the core)
  --require MU      analyze: exit with 3 unless the optimum's μ_NS, or its soft necessity where a loss
                    is accepted, is proven to be at least MU
  --no-loss         analyze: leave out the loss and the soft necessity, to save time
  --table ID        analyze: one table of the report as CSV, such as plan, prices or plans
  --relative        regret: add achievement rates and the maximin plan
  --from A, --to B  sweep: the ends (default: those of the coefficient's support)
  -h, --help        this text
  -V, --version     the version

Exit status: 0 done; 1 invalid, infeasible or unbounded; 2 wrong call, or output not written;
3 --require not met.
`;
