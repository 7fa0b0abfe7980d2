import { basename } from 'node:path';
import { LOSS_PHASE } from '../analysis/options';
import { withoutPlans, type Analysis } from '../analysis/result';
import { NOT_ANALYSED, staleCause } from '../editor/activity';
import type { Report } from '../report/report';
import { renderBanner, renderBody, renderState } from '../report/writers/html';
import type { OpenModel } from './open-model';
import type { Notices } from './protocol';

/** Drawing holds up hovers and lenses, so it gets at most one part in so many of the time. */
const PAUSE_PER_COST = 4;
/** Time for the editor to ask for its lenses, before a large report is drawn. */
const LENS_TURN_MS = 300;

export function reportOf({ uri, source }: OpenModel, analysis: Analysis, text = source.text): Report {
  return { file: decodeURIComponent(basename(uri)).replace(/^untitled:/, ''), text, analysis };
}

/** It may be stale. */
export const shownReport = (model: OpenModel): Report => ({
  ...reportOf(model, model.shown?.analysis ?? withoutPlans('invalid', model.diagnostics), model.shown?.text),
  before: model.shown?.before,
});

function bodyOf(model: OpenModel): string {
  const { shown, activity, diagnostics, source } = model;
  const state = { busy: activity.background ? LOSS_PHASE : activity.busy, cancelled: activity.cancelled };
  if (!shown && activity.halted === 'unread') return renderBanner(NOT_ANALYSED);
  if (!shown && !activity.halted) return renderState(state);
  const stale = shown?.stale ? staleCause(activity, diagnostics, source) : undefined;
  return renderBody(shownReport(model), { inEditor: true, stale, ...state });
}

/** This runs outside any request, where an exception would end the server. */
function safeBodyOf(model: OpenModel): string {
  try {
    return bodyOf(model);
  } catch (error) {
    return renderBanner(`The report could not be drawn: ${error}`);
  }
}

/** Sends the body of one document's report when it has changed, after the lenses have had their turn. */
export class ReportFeed {
  /** What the page shows, which may be behind the model. */
  report?: Report;
  private busy?: string;
  private sent?: string;
  private cost = 0;
  private due = 0;
  private timer?: NodeJS.Timeout;
  private model?: OpenModel;

  constructor(
    private readonly uri: string,
    private readonly send: (notice: Notices['fuzzyLp/report']) => void,
  ) {}

  update(model: OpenModel): void {
    this.model = model;
    // A banner over the same figures costs nothing, and one that says what the server is busy with must not wait.
    const isUrgent = model.shown?.analysis === this.report?.analysis || model.activity.busy !== this.busy;
    const pause = Math.max(Math.min(this.cost, LENS_TURN_MS), isUrgent ? 0 : this.due - performance.now());
    if (isUrgent) clearTimeout(this.timer);
    if (isUrgent || !this.timer) this.timer = setTimeout(() => this.draw(this.model!), pause);
  }

  reset(): void {
    clearTimeout(this.timer);
    this.timer = this.sent = undefined;
  }

  private draw(model: OpenModel): void {
    this.timer = undefined;
    // An edit has come since, and nothing is known about it yet. The model will call again.
    if (model.isUnsettled || model.uri !== this.uri) return;
    const start = performance.now();
    const body = safeBodyOf(model);
    if (model.shown?.analysis !== this.report?.analysis) {
      this.cost = performance.now() - start;
      this.due = performance.now() + PAUSE_PER_COST * this.cost;
    }
    [this.report, this.busy] = [shownReport(model), model.activity.busy];
    if (body === this.sent) return;
    this.sent = body;
    this.send({ uri: this.uri, body, questions: model.schedule.behind(model.shown?.analysis) });
  }
}
