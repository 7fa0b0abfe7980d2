import type { CodeLens } from 'vscode-languageserver';
import type { Analysis, Plan } from '../analysis/result';
import { withLabels } from '../model/labels';
import { OPTIMUM } from '../model/model';
import { printable } from '../report/printable';
import { amountText, statement } from '../report/sections/figures';
import { limitsPhrase } from '../report/sections/limits-text';
import { lossPhrase, softPhrase } from '../report/sections/loss';
import { tolerancePhrase } from '../report/sections/prices-text';
import { safetyPhrase } from '../report/sections/safety';
import { KIND_NAMES } from '../report/sections/verdict';
import { gapPhrase } from '../report/sections/whole';
import type { Clause } from '../syntax/clauses';
import { nameOf, tokenSpan } from '../syntax/tokens';
import { NOT_ANALYSED, staleReason, type Activity } from './activity';
import type { Known, SourceText } from './source';

const SHOW_REPORT = 'fuzzyLp.showReport';
const CANCEL = 'fuzzyLp.cancel';
const MOST_BASIS_NAMES = 5;
const LONGEST_BASIS = 48;

export function planOf({ kind, tokens }: Clause, { plans }: Analysis): Plan | undefined {
  if (kind === 'objective' || kind === 'import') return plans[0];
  return kind === 'candidate' && tokens[1]
    ? plans.find(({ name }) => name === nameOf(tokens[1]) && name !== OPTIMUM)
    : undefined;
}

/** For an analysis with no plan. */
export const outcomeText = ({ status }: Analysis, subject: string): string =>
  status === 'unknown' ? 'No plan was found in time' : `${subject} is ${status}`;

function basisText({ basis }: Plan): string {
  const names = basis.length > MOST_BASIS_NAMES ? undefined : basis.join(', ');
  return `basis ${names === undefined || names.length > LONGEST_BASIS ? `of ${basis.length}` : names || 'empty'}`;
}

function planTitle(analysis: Analysis, plan: Plan): string {
  const { measure } = analysis;
  const necessity = statement('μ_NS', plan.necessity);
  if (plan.kind === 'infeasible') return `${necessity} · infeasible`;
  if (analysis.status === 'feasible' && plan === analysis.plans[0])
    return [`not proven: objective ${amountText(plan.objective)}`, gapPhrase(analysis), lossPhrase(analysis, plan)]
      .filter(Boolean)
      .join(' · ');
  const isBeaten = plan.witness?.where === 'centre';
  const isSafe = plan.necessity.lower === 1;
  return [
    measure === 'crisp' ? `${necessity} (no cost is uncertain)` : necessity,
    !isSafe && lossPhrase(analysis, plan),
    softPhrase(plan),
    isBeaten && statement('μ_ΠS', plan.possibility),
    !isBeaten && (measure === 'half-widths' || isSafe) && tolerancePhrase(analysis, plan),
    Boolean(analysis.turningConditions?.length) && 'a condition may turn',
    plan.tie && 'tie',
    plan !== analysis.plans[0] && plan.feasibility && statement('feasibility', plan.feasibility),
    KIND_NAMES[plan.kind],
    plan.kind !== 'non-basic' && plan.kind !== 'integer' && basisText(plan),
    `objective ${amountText(plan.objective)}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

function titleOf(clause: Clause, known: Known | undefined, activity: Activity): string | undefined {
  const isHead = clause.kind !== 'candidate';
  if (activity.halted === 'unread') return isHead ? NOT_ANALYSED : undefined;
  if (!known) return isHead && activity.cancelled && !activity.halted ? 'Analysis cancelled' : undefined;
  const plan = planOf(clause, known.analysis);
  const title = plan ? planTitle(known.analysis, plan) : isHead ? outcomeText(known.analysis, 'The model') : undefined;
  return title && known.stale ? `stale (${staleReason(activity)}): ${title}` : title;
}

/** In a lens, `$(name)` would be drawn as an icon. */
const asText = (title: string): string => printable(title).replaceAll('$(', '\\$(');

/** The figures above the objective and each candidate. A click opens the report. */
export function lenses(source: SourceText, uri: string, known: Known | undefined, activity: Activity = {}): CodeLens[] {
  const head = source.clauses.find(({ kind }) => kind === 'objective' || kind === 'import');
  // While the objective cannot be recognised, its lens waits on the first statement.
  const anchors = [
    head ?? (source.clauses[0] && { ...source.clauses[0], kind: 'objective' as const }),
    ...source.clauses.filter(({ kind }) => kind === 'candidate'),
  ];
  return anchors.flatMap((clause) => {
    if (!clause) return [];
    const lens = (title: string | undefined, command: string): CodeLens[] =>
      title
        ? [
            {
              range: source.rangeOf(tokenSpan(clause.tokens[0])),
              command: { title: asText(withLabels(title, known?.analysis.labels)), command, arguments: [uri] },
            },
          ]
        : [];
    const progress = clause === anchors[0] && activity.busy ? `${activity.busy}… (cancel)` : undefined;
    const current =
      clause === anchors[0] && !known?.stale && activity.halted !== 'unread' ? known?.analysis : undefined;
    const titles = [
      titleOf(clause, known, activity),
      current && limitsPhrase(current),
      current && safetyPhrase(current),
    ];
    return [...titles.flatMap((title) => lens(title, SHOW_REPORT)), ...lens(progress, CANCEL)];
  });
}
