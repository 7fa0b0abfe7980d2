import type { CodeLens } from 'vscode-languageserver';
import type { Analysis, Plan } from '../analysis/result';
import { withLabels } from '../model/labels';
import { OPTIMUM } from '../model/model';
import { amountText } from '../numbers/format';
import { printable } from '../report/printable';
import { statement } from '../report/sections/figures';
import { limitsPhrase } from '../report/sections/limits-text';
import { lossPhrase, softPhrase } from '../report/sections/loss';
import { tolerancePhrase } from '../report/sections/prices-text';
import { safetyPhrase } from '../report/sections/safety';
import { isHedge, KIND_NAMES } from '../report/sections/verdict';
import { gapPhrase } from '../report/sections/whole';
import type { Clause } from '../syntax/clauses';
import { nameOf, tokenSpan } from '../syntax/tokens';
import { givesRanges } from '../syntax/tree';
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
  return `basis ${names === undefined || names.length > LONGEST_BASIS ? `of ${amountText(basis.length)}` : names || 'empty'}`;
}

const joined = (...phrases: (string | false | undefined)[]): string => phrases.filter(Boolean).join(' · ');

/** What a planner asks first. It must fit beside an open report. */
function answerTitle(analysis: Analysis, plan: Plan): string {
  const [necessity, objective] = [statement('μ_NS', plan.necessity), `objective ${amountText(plan.objective)}`];
  if (plan.kind === 'infeasible') return `infeasible · ${necessity}`;
  if (analysis.status === 'feasible' && plan === analysis.plans[0])
    return joined(`not proven: ${objective}`, gapPhrase(analysis), lossPhrase(analysis, plan));
  return joined(
    objective,
    analysis.measure !== 'crisp' && plan.necessity.lower === 1 && !analysis.hiddenPrices && 'no loss',
    plan.necessity.lower < 1 && lossPhrase(analysis, plan),
    isHedge(analysis, plan)
      ? 'safer than the optimum'
      : analysis.measure === 'crisp'
        ? `${necessity} (no cost is uncertain)`
        : necessity,
    softPhrase(plan),
    Boolean(analysis.turningConditions?.length) && 'a condition may turn',
  );
}

/** The basis and the NBF status, after the figures that had no room in the answer. */
function basisTitle(analysis: Analysis, plan: Plan): string | undefined {
  if (plan.kind === 'infeasible' || (analysis.status === 'feasible' && plan === analysis.plans[0])) return undefined;
  const [isBeaten, hedges] = [plan.witness?.where === 'centre', isHedge(analysis, plan)];
  return joined(
    hedges && plan.kind === 'non-basic' ? 'a mix of plans (non-basic)' : KIND_NAMES[plan.kind],
    plan.kind !== 'non-basic' && plan.kind !== 'integer' && basisText(plan),
    hedges && `${statement('μ_NS', plan.necessity)}, as it hedges`,
    isBeaten && statement('μ_ΠS', plan.possibility),
    !isBeaten && (analysis.measure === 'half-widths' || plan.necessity.lower === 1) && tolerancePhrase(analysis, plan),
    plan.tie && 'tie',
    plan !== analysis.plans[0] && plan.feasibility && statement('feasibility', plan.feasibility),
  );
}

function titlesOf(clause: Clause, known: Known | undefined, activity: Activity): (string | undefined)[] {
  const isHead = clause.kind !== 'candidate';
  if (activity.halted === 'unread') return isHead ? [NOT_ANALYSED] : [];
  if (!known) return isHead && activity.cancelled && !activity.halted ? ['Analysis cancelled'] : [];
  const { analysis, stale } = known;
  const plan = planOf(clause, analysis);
  const answer = plan ? answerTitle(analysis, plan) : isHead ? outcomeText(analysis, 'The model') : undefined;
  if (stale) return [answer && `stale (${staleReason(activity)}): ${answer}`];
  return [answer, plan && basisTitle(analysis, plan)];
}

/** What the limits do, and what a level costs, each above the first `~` line that it is about. */
function limitTitles(source: SourceText, known: Known | undefined, activity: Activity): [Clause | undefined, string][] {
  if (!known || activity.halted === 'unread') return [];
  const { analysis, stale } = known;
  const titles = [
    [analysis.limits?.forms[0], limitsPhrase(analysis)],
    [analysis.safety?.planned[0]?.form, safetyPhrase(analysis)],
  ] as const;
  return titles.flatMap(([form = -1, title]): [Clause | undefined, string][] => {
    if (!title) return [];
    const clause = analysis.forms[form] && source.clauseAt(analysis.forms[form].span.start);
    return [[clause && givesRanges(clause.kind) ? clause : undefined, stale ? `stale: ${title}` : title]];
  });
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
  const lens = (clause: Clause | undefined, title: string | undefined, command: string): CodeLens[] =>
    clause && title
      ? [
          {
            range: source.rangeOf(tokenSpan(clause.tokens[0])),
            command: { title: asText(withLabels(title, known?.analysis.labels)), command, arguments: [uri] },
          },
        ]
      : [];
  const ofPlans = anchors.flatMap((clause) => {
    if (!clause) return [];
    const progress = clause === anchors[0] && activity.busy ? `${activity.busy}… (cancel)` : undefined;
    return [
      ...titlesOf(clause, known, activity).flatMap((title) => lens(clause, title, SHOW_REPORT)),
      ...lens(clause, progress, CANCEL),
    ];
  });
  const ofLimits = limitTitles(source, known, activity);
  return [...ofPlans, ...ofLimits.flatMap(([clause, title]) => lens(clause ?? anchors[0], title, SHOW_REPORT))];
}
