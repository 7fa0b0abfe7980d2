import type { Analysis } from '../analysis/result';
import { progressOf, topicOf, type Question } from './questions';

/** An answer that took longer is not worked out again after an edit, until it is asked for. */
const CHEAP_MS = 1500;

/** Only the user makes a question `cancelled`. It is `replaced` when an edit, or a closed report, has ended its turn. */
export type QuestionState = 'waiting' | 'running' | 'done' | 'out-of-time' | 'cancelled' | 'replaced';

/** How far a job has come. It finds μ_NS, then answers its questions, then tightens the loss. */
export type JobStage = 'measuring' | 'searching' | 'tightening' | 'over';

interface Queued {
  question: Question;
  state: QuestionState;
  /** It is asked again after an edit. */
  followsEdits: boolean;
  /** Its answer may be a warning, which only a job that is asked gives. */
  mayWarn?: boolean;
}

/**
 * Decides when one document is analysed, and for which questions. It has no clock, and does no work itself.
 * An edit replaces the job at once. All else waits for μ_NS and for the questions that are running.
 */
export class Schedule {
  /** The user has cancelled, and has wanted nothing since. */
  isCancelled = false;
  private readonly queue = new Map<string, Queued>();
  private stage: JobStage | 'stopping' = 'over';
  private isJobDue = false;

  /** `start` replaces the job, of which nothing more may be heard. After `stop` it ends with what it has proven. */
  constructor(private readonly jobs: { start(questions: Question[]): void; stop(): void }) {}

  /** Nothing is left to do but to tighten the loss. */
  get isThrough(): boolean {
    return !this.isJobDue && (this.stage === 'tightening' || this.stage === 'over');
  }

  questionsThatAre(...states: QuestionState[]): Question[] {
    return this.thatAre(...states).map(({ question }) => question);
  }

  /** What a new server must be asked, to show the same again. */
  behind(shown: Analysis | undefined): Question[] {
    return [...this.queue.values()].flatMap(({ question, state }) => {
      const isShown = ![undefined, 'cancelled'].includes(progressOf(question, shown));
      return (state === 'replaced' ? isShown : state !== 'cancelled') ? question : [];
    });
  }

  /** The question, with what it leaves unsaid as it was last time. */
  following(question: Question): Question {
    return { ...this.queue.get(topicOf(question))?.question, ...question };
  }

  /** For when the text, a file or a setting has changed. */
  edit(): void {
    for (const one of this.thatAre('waiting', 'running', 'done')) one.state = one.followsEdits ? 'waiting' : 'replaced';
    this.stage = 'over';
    this.requestJob();
  }

  /** It takes the place of another question on its topic, whose answer it would overwrite. */
  ask(question: Question): void {
    const before = this.queue.get(topicOf(question));
    const isRepeated = JSON.stringify(before?.question) === JSON.stringify(question);
    if (isRepeated && before!.state === 'running') before!.followsEdits = true;
    if (isRepeated && (before!.state === 'running' || before!.state === 'done')) return;
    this.queue.set(topicOf(question), { question, state: 'waiting', followsEdits: true });
    this.requestJob();
  }

  /** Takes up what a cancel or the time limit has left unfinished. */
  goOn(): void {
    for (const one of this.thatAre('cancelled', 'out-of-time')) [one.state, one.followsEdits] = ['waiting', true];
    this.requestJob();
  }

  /** Ends the job, and all that waits for it. */
  cancel(): void {
    if (this.stage === 'over') return;
    for (const one of this.thatAre('running', 'waiting')) [one.state, one.followsEdits] = ['cancelled', false];
    [this.stage, this.isJobDue, this.isCancelled] = ['stopping', false, true];
    this.jobs.stop();
  }

  /** Nobody looks at the answers any more, so nothing is begun for them. */
  loseInterest(): void {
    for (const one of this.thatAre('waiting')) one.state = 'replaced';
    for (const one of this.queue.values()) one.followsEdits = false;
  }

  requestJob(): void {
    [this.isJobDue, this.isCancelled] = [true, false];
    this.startIfFree();
  }

  /** Hears from the job. There is no `analysis` while the text has errors, and the questions then wait for an edit. */
  advance(stage: JobStage, analysis: Analysis | undefined, milliseconds: number): void {
    if (this.stage !== 'stopping' || stage === 'over') this.stage = stage;
    if (this.stage === 'tightening' || this.stage === 'over') this.conclude(analysis, milliseconds);
    this.startIfFree();
  }

  private conclude(analysis: Analysis | undefined, milliseconds: number): void {
    for (const one of this.thatAre('running')) {
      const progress = progressOf(one.question, analysis);
      one.state = !analysis ? 'waiting' : progress === 'time-limit' ? 'out-of-time' : 'done';
      one.followsEdits &&= !analysis || (one.state === 'done' && milliseconds < CHEAP_MS);
      one.mayWarn = progress === undefined || ('part' in one.question && one.question.relative === true);
    }
    for (const one of analysis && !this.isCancelled ? this.thatAre('replaced', 'cancelled', 'out-of-time') : []) {
      const progress = progressOf(one.question, analysis);
      if (progress === undefined) one.state = 'replaced';
      // An edit that left the model as it was has only interrupted it.
      if (progress === 'running') [one.state, this.isJobDue] = ['waiting', true];
    }
  }

  private thatAre(...states: QuestionState[]): Queued[] {
    return [...this.queue.values()].filter(({ state }) => states.includes(state));
  }

  private startIfFree(): void {
    const isBusy = this.stage === 'measuring' || this.stage === 'stopping' || this.thatAre('running').length > 0;
    if (isBusy || !this.isJobDue) return;
    for (const one of this.thatAre('waiting')) one.state = 'running';
    [this.stage, this.isJobDue] = ['measuring', false];
    const asked = this.thatAre('running', 'done').filter(({ state, mayWarn }) => state === 'running' || mayWarn);
    this.jobs.start(asked.map(({ question }) => question));
  }
}
