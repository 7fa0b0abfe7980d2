import { hasPlans, settled, type Analysis, type Plan, type Sensitivity } from '../../analysis/result';
import { linearText } from '../../numbers/format';
import { LineIndex } from '../../syntax/lines';
import { listedProblems } from '../listed-problems';
import { messageOf, placeOf, visibleColumn, type Report } from '../report';
import { slackOf, visibleColumns } from '../sections/items';
import { verdictOf } from '../sections/verdict';
import { decisionRangesJson, gainersJson, individualJson, lossJson, regretJson, sweepJson } from './json-decisions';
import { limitsJson, safetyJson } from './json-limits';
import { byName, scenarioJson, valuesJson } from './json-parts';

// docs/command-line.md and docs/decisions.md describe every field. Fields may be added; none may change its meaning.
const FORMAT = 1;

const costRangesJson = ({ variables }: Analysis, { costs }: Sensitivity): object => ({
  reducedCosts: byName(variables, (index) => costs[index].reducedCost),
  costRanges: byName(variables, (index) => costs[index].range),
  unsettledCostRanges: variables
    .filter(({ helper }, index) => !helper && !costs[index].settled)
    .map(({ name }) => name),
  simultaneousRanges: byName(variables, (index) => costs[index].together),
});

const changeCostsJson = ({ variables }: Analysis, { changeCosts }: Sensitivity): object => ({
  changeCosts:
    changeCosts &&
    byName(
      changeCosts.map(({ index }) => variables[index]),
      (at) => (changeCosts[at].cost.lower === Infinity ? null : changeCosts[at].cost),
    ),
  integersHeld: true,
});

function sensitivityJson(analysis: Analysis): object | undefined {
  const { sensitivity } = analysis;
  if (!sensitivity) return undefined;
  const rows = analysis.rows.slice(0, sensitivity.rows.length);
  return {
    ...(analysis.plans[0].kind === 'integer'
      ? changeCostsJson(analysis, sensitivity)
      : costRangesJson(analysis, sensitivity)),
    shadowPrices: byName(rows, (row) => sensitivity.rows[row].price),
    shadowPriceRanges: byName(rows, (row) => sensitivity.rows[row].prices),
    rhsRanges: byName(rows, (row) => sensitivity.rows[row].range),
    unsettledRhsRanges: rows
      .filter(({ helper }, row) => !helper && sensitivity.rows[row].unreached)
      .map(({ name }) => name),
    ...individualJson(analysis, sensitivity),
  };
}

function planJson(analysis: Analysis, plan: Plan): object {
  const {
    name,
    kind,
    reason,
    objective,
    basis,
    necessity,
    tolerance,
    possibility,
    method,
    verified,
    witness,
    limit,
    tie,
  } = plan;
  const hasValues = plan.values.length > 0;
  return {
    ...{ name, kind, reason, verdict: verdictOf(analysis, plan).join(' ') },
    ...(hasValues && {
      objective,
      values: valuesJson(analysis, plan.values),
      slacks: byName(analysis.rows, (row) => slackOf(analysis, plan, row)),
      expressions:
        analysis.expressions.length > 0 ? byName(analysis.expressions, (index) => plan.expressions![index]) : undefined,
    }),
    ...{ basis, necessity, tolerance, possibility, method, verified },
    feasibility: plan.feasibility ?? settled(+(kind !== 'infeasible')),
    ...lossJson(analysis, plan),
    columns: visibleColumns(analysis, plan).map(
      ({ name, reducedCost, margin, weight, tau, degree, limiting, stalls, fractions }) => {
        return { name, reducedCost, r: margin, w: weight, tau, degree, limiting, moves: !stalls, fractions };
      },
    ),
    cone: plan.cone.map(({ column, terms, omitted }) => ({
      column,
      inequality: `${linearText(terms)}${omitted > 0 ? ' + …' : ''} >= 0`,
    })),
    limit: limit && { entering: limit.entering, shares: limit.shares.map(({ name, share }) => ({ name, share })) },
    witness: witness && {
      level: witness.level,
      entering: limit?.entering,
      unbounded: witness.unbounded,
      ...scenarioJson(analysis, witness),
    },
    tie: tie && valuesJson(analysis, tie),
    ...(plan === analysis.plans[0] && sensitivityJson(analysis)),
  };
}

function stringify(report: Report, fields: object): string {
  const [{ status }, diagnostics] = [report.analysis, listedProblems(report)];
  const lines = new LineIndex(diagnostics.length > 0 ? report.text : '');
  const placed = diagnostics.map((diagnostic) => {
    const { severity, code, origin } = diagnostic;
    const place = placeOf(diagnostic, report, lines);
    const cause = origin && { file: origin.file, line: origin.line, column: visibleColumn(origin) };
    return {
      severity,
      code,
      message: messageOf(diagnostic),
      line: place.line,
      column: visibleColumn(place),
      origin: cause,
    };
  });
  // Infinity becomes null. JSON leaves some control characters as they are, which a terminal would obey.
  const text = JSON.stringify({ format: FORMAT, status, diagnostics: placed, ...fields }, undefined, 2);
  return `${text.replace(/[\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;
}

export function renderJson(report: Report): string {
  const { analysis } = report;
  const { plans, rivals, regret, sense, measure, coefficients } = analysis;
  return stringify(report, {
    ...(hasPlans(analysis) && {
      objectiveBound: analysis.objectiveBound,
      relaxedObjective: analysis.relaxedObjective,
      sense,
      measure,
      labels: analysis.labels?.cells,
      turningConditions: analysis.turningConditions,
      coefficients: byName(coefficients, (index) => coefficients[index].centre),
      accepted: analysis.accepted && { from: analysis.accepted.content, to: analysis.accepted.limit },
    }),
    plans: plans.map((plan) => planJson(analysis, plan)),
    limits: analysis.limits && limitsJson(analysis, analysis.limits),
    safety: analysis.safety && safetyJson(analysis, analysis.safety),
    rivals: rivals && {
      ...rivals,
      list: rivals.list.map((rival) => ({
        possibility: settled(rival.possibility),
        objective: rival.objective,
        ...scenarioJson(analysis, rival),
      })),
      gainers: gainersJson(analysis, rivals),
    },
    regret: regret && regretJson(analysis, regret),
    ...decisionRangesJson(analysis),
    sweeps: analysis.sweeps?.map((sweep) => sweepJson(analysis, sweep)),
  });
}

export function renderRegretJson(report: Report): string {
  const { analysis } = report;
  return stringify(report, analysis.regret ? regretJson(analysis, analysis.regret) : { plans: [] });
}

export function renderSweepJson(report: Report): string {
  const sweep = report.analysis.sweeps?.at(-1);
  return stringify(report, sweep ? sweepJson(report.analysis, sweep) : { breakpoints: [], objectives: [], pieces: [] });
}
