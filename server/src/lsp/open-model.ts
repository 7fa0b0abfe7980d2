import { basename } from 'node:path';
import { LOSS_PHASE } from '../analysis/options';
import { hasPlans, withoutPlans, type Analysis } from '../analysis/result';
import { isWorthKeeping, type Activity } from '../editor/activity';
import { SourceText, type Known } from '../editor/source';
import type { Headway } from '../solver/headway';
import type { PlanSummary } from '../report/changes';
import { hasErrors, type TextDiagnostic } from '../syntax/diagnostic';
import { FileWatch } from './file-watch';
import { homeOf, type Home } from './home';
import type { JobEvent } from './jobs';
import { keepsRows } from './kept-rows';
import { LastResult } from './last-result';
import { optionsFor, type Question } from './questions';
import { READING, Run } from './run';
import type { Runner } from './runner';
import { Schedule } from './schedule';
import type { EditorSettings } from './settings';

/** A result that comes within this time is shown at once, with no stale or busy state before it. */
const GRACE_MS = 150;

const crashOf = (reason: string): Analysis =>
  withoutPlans('invalid', [
    {
      severity: 'error',
      code: 'solver-failed',
      message: `The analysis crashed: ${reason}.`,
      span: { start: 0, end: 0 },
    },
  ]);

/** One open document, with the analyses of its versions. */
export class OpenModel {
  source = new SourceText('');
  version = -1;
  home: Home;
  /** Those of the current text. */
  diagnostics: TextDiagnostic[] = [];
  activity: Activity = {};
  /** The last analysis that had a result, and the text that it belongs to. */
  shown?: Known & { text: string; before?: PlanSummary };
  /** A report is open, so analyses bring its pictures. */
  watched = false;
  /** Files that have changed, of which the editor has not yet been told. */
  readonly changedFiles: string[] = [];
  readonly schedule = new Schedule({ start: (questions) => this.analyse(questions), stop: () => this.runner.cancel() });

  private run?: Run;
  private busySince?: number;
  private hasNewFiles = false;
  private exports = 0;
  private readonly last = new LastResult();
  private grace?: NodeJS.Timeout;
  private readonly listeners = new Set<() => void>();
  private readonly files = new FileWatch((file) => {
    this.changedFiles.push(file);
    this.hasNewFiles = true;
    this.invalidate(`${basename(file)} has changed`);
  });

  constructor(
    public uri: string,
    readonly runner: Runner,
    private readonly settings: () => EditorSettings,
    private readonly onChange: (model: OpenModel) => void,
  ) {
    this.home = homeOf(uri);
  }

  /** The analysis of the current text, as far as it has come. */
  get current(): Analysis | undefined {
    return this.shown?.stale === false ? this.shown.analysis : undefined;
  }

  /** An analysis has begun so lately that its result is worth waiting for. */
  get isUnsettled(): boolean {
    return this.grace !== undefined;
  }

  /** How long the user has waited, and how far a long solve has come. */
  get wait(): { milliseconds: number; headway?: Headway } | undefined {
    const { busySince, run } = this;
    return busySince === undefined ? undefined : { milliseconds: performance.now() - busySince, headway: run?.headway };
  }

  edit(text: string, version: number): void {
    [this.source, this.version, this.diagnostics] = [new SourceText(text, this.source.symbols), version, []];
    this.invalidate();
  }

  /** Goes on as another document, as after a save-as. Unless that changes its meaning, nothing is done again. */
  become(uri: string, text: string, version: number): void {
    const home = homeOf(uri);
    const findsSameFiles = JSON.stringify(home) === JSON.stringify(this.home) || this.source.fileTokens.length === 0;
    [this.uri, this.home, this.version] = [uri, home, version];
    if (text === this.source.text && findsSameFiles) this.onChange(this);
    else this.edit(text, version);
  }

  /** For when the text has changed; or else, as `cause` says, a file or a setting. */
  invalidate(cause?: string): void {
    if (this.shown) this.shown.stale = true;
    this.last.edit();
    this.schedule.edit();
    this.activity.cause = cause;
  }

  ask(question: Question): void {
    this.schedule.ask(question);
    this.announceWhenSettled();
  }

  goOn(): void {
    this.schedule.goOn();
    this.announceWhenSettled();
  }

  cancel(): void {
    this.schedule.cancel();
    this.announceWhenSettled();
  }

  watch(watching: boolean): void {
    this.watched = watching;
    if (!watching) return this.schedule.loseInterest();
    if (this.run ? !this.run.bringsPictures && (!this.current || this.lacksPictures) : this.lacksPictures)
      this.schedule.requestJob();
    this.announceWhenSettled();
  }

  /** The analysis of the current text, with its pictures and a first loss; undefined if the user cancels. */
  async finished(): Promise<Analysis | undefined> {
    const isThrough = (): boolean => !this.run || this.schedule.isThrough;
    this.exports++;
    await this.until(isThrough);
    if (this.current ? this.lacksPictures : this.schedule.isCancelled) {
      this.schedule.requestJob();
      await this.until(isThrough);
    }
    this.exports--;
    return this.activity.halted === 'errors' ? withoutPlans('invalid', this.diagnostics) : this.current;
  }

  /** Resolves when the current text has its first result, or when that takes too long to wait for. */
  settled(): Promise<void> {
    return this.until(() => !this.isUnsettled);
  }

  dispose(): void {
    this.runner.dispose();
    this.files.watch([]);
    clearTimeout(this.grace);
    this.run = this.grace = undefined;
    for (const listen of this.listeners) listen();
  }

  private get lacksPictures(): boolean {
    return this.current !== undefined && hasPlans(this.current) && !this.current.pictures;
  }

  private until(holds: () => boolean): Promise<void> {
    return new Promise((done) => {
      const listen = (): void => void (holds() && this.listeners.delete(listen) && done());
      this.listeners.add(listen);
      listen();
    });
  }

  private analyse(questions: Question[]): void {
    const { timeLimit, cut, mostRivals, storage } = this.settings();
    // A question may come just before its report opens.
    const pictures = this.watched || this.exports > 0 || questions.length > 0;
    const run = (this.run = new Run(pictures, this.current !== undefined && (this.run?.showsMeasured ?? true)));
    this.activity = { busy: this.activity.busy && READING };
    this.grace ??= setTimeout(() => this.announce(), GRACE_MS);
    const asked = optionsFor(questions);
    const options = { timeLimit, mostRivals, pictures, ...asked, cut: asked.cut ?? cut };
    const { source, home, hasNewFiles } = this;
    this.hasNewFiles = false;
    this.runner.run(
      { text: source.text, home, storage, options },
      (event) => this.receive(event, run),
      (text) => !hasNewFiles && keepsRows(new SourceText(text), source),
    );
  }

  private get isAsked(): boolean {
    return this.schedule.questionsThatAre('running', 'waiting').length > 0;
  }

  private announceWhenSettled(): void {
    if (!this.isUnsettled) this.announce();
  }

  private announce(): void {
    const { run, activity, schedule } = this;
    clearTimeout(this.grace);
    this.grace = undefined;
    const next = new Set(schedule.questionsThatAre('waiting').map((one) => ('part' in one ? one.part : 'a sweep')));
    activity.background = run?.phase === LOSS_PHASE && !this.isAsked;
    activity.busy = run && !activity.background ? [run.work, ...next].join(', then ') : undefined;
    this.busySince = activity.busy ? (this.busySince ?? performance.now()) : undefined;
    activity.cancelled = schedule.isCancelled;
    // The worker has not even read the text yet, but errors should not wait for it.
    if (run?.phase === READING && !this.current) this.diagnostics = this.source.quickDiagnostics;
    if (this.shown?.stale && !isWorthKeeping(this.shown.analysis, this.source)) this.shown = undefined;
    for (const listen of this.listeners) listen();
    this.onChange(this);
  }

  private receive(event: JobEvent, run: Run): void {
    const analysis = run.follow(event);
    if (analysis) this.take(analysis);
    if (event.kind === 'crashed') this.take(crashOf(event.reason));
    if (event.kind === 'compiled') {
      if (!this.current) this.diagnostics = event.diagnostics;
      this.files.watch(event.files);
      this.source.learn(event.symbols, hasErrors(event.diagnostics));
    }
    if (run.stage === 'over') this.run = undefined;
    this.schedule.advance(run.stage, this.current, run.milliseconds);
    if (!this.grace || !this.run || (run.stage !== 'measuring' && !this.isAsked)) this.announce();
  }

  private take(analysis: Analysis): void {
    this.diagnostics = analysis.diagnostics;
    this.last.take(analysis);
    if (analysis.status !== 'invalid')
      this.shown = { analysis, text: this.source.text, stale: false, before: this.last.before };
    else {
      this.activity.halted = hasErrors(analysis.diagnostics) ? 'errors' : 'unread';
      if (this.shown) this.shown.stale = true;
    }
  }
}
