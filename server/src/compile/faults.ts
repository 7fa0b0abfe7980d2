import { Fault, filePlaceOf } from '../algebra/fault';
import { spanOf, type Problems, type Severity, type Span } from '../syntax/diagnostic';

/** Ends a statement that needs something whose error is reported already, or whose file is left unread. */
export const REPORTED = new Fault('syntax', { start: 0, end: 0 }, '');

export const fails = (): never => {
  throw REPORTED.through('');
};

/** Each limit on nesting holds on its own, but deep definitions through deep brackets can still fill the stack. */
function asFault(error: unknown, place: Span): Fault {
  if (error instanceof Fault) return error;
  if (!(error instanceof RangeError && /call stack/.test(error.message))) throw error;
  return new Fault('too-deep', place, "The model's definitions are nested too deep to work out.");
}

/** Turns faults into diagnostics: each once, however many statements meet it. */
export class Faults {
  /** How many were met, those that were reported earlier included. */
  count = 0;
  private readonly seen = new Set<string>();

  constructor(
    readonly problems: Problems,
    /** The model's own text. */
    readonly text: string,
    /** Where a fault is shown that has no place in the model's own text. */
    private readonly importSpan: Span,
  ) {}

  /** Undefined after a fault. */
  attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.report(asFault(error, this.importSpan));
      return undefined;
    }
  }

  report(fault: Fault, severity: Severity = 'error'): void {
    const { code, place, reason, extras, chain } = fault;
    if (severity === 'error') this.count++;
    const key = [place.file?.path, place.start, code, code === 'too-large' ? '' : reason].join();
    if (reason === '' || this.seen.has(key)) return;
    this.seen.add(key);
    // Within the model's own text, the place of a fault in a constant says it all.
    const isPlain = !place.file && code !== 'nonlinear' && !chain.some((name) => name.endsWith(']'));
    const { message } = isPlain && chain.length > 0 ? { message: reason } : fault;
    const origin = extras.origin ?? filePlaceOf(place);
    const span = spanOf(place.file ? this.importSpan : place);
    this.problems.add({ severity, code, message, span, ...extras, ...(origin && { origin }) });
  }
}

/** Undefined after a fault, which is left to be reported where the model needs the same thing. */
export function ifSound<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    return void asFault(error, REPORTED.place);
  }
}
