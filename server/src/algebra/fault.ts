import type { TextDiagnostic, DiagnosticCode, FilePlace, Span } from '../syntax/diagnostic';
import { LineIndex } from '../syntax/lines';

export interface SourceFile {
  /** As the model names it. */
  path: string;
  text: string;
  /** A workbook has no text: its offsets are the numbers of cells. */
  cellAt?(offset: number): FilePlace;
}

/** A stretch of an imported file or, with no file, of the model itself. */
export interface SourceSpan extends Span {
  file?: SourceFile;
}

const linesOf = new WeakMap<SourceFile, LineIndex>();

export function filePlaceOf({ file, start, end }: SourceSpan): FilePlace | undefined {
  if (!file) return undefined;
  if (file.cellAt) return file.cellAt(start);
  if (!linesOf.has(file)) linesOf.set(file, new LineIndex(file.text));
  const lines = linesOf.get(file)!;
  const { line, character } = lines.positionAt(start);
  return { file: file.path, line: line + 1, column: character + 1, length: end - start, lineText: lines.textOf(line) };
}

const LONGEST_CHAIN = 8;

/** Ends the evaluation of one statement, so that a family has one error and not one for each member. */
export class Fault {
  /** `t = 1`, for each index that was set at the place, outermost first. */
  readonly bindings: string[] = [];
  /** The computed entries through which the place was reached, innermost first. */
  readonly chain: string[] = [];

  constructor(
    readonly code: DiagnosticCode,
    readonly place: SourceSpan,
    readonly reason: string,
    readonly extras: Pick<TextDiagnostic, 'fixes' | 'origin' | 'related'> = {},
  ) {}

  /** The same fault, met by way of a computed entry. */
  through(name: string): Fault {
    const fault = new Fault(this.code, this.place, this.reason, this.extras);
    fault.bindings.push(...this.bindings);
    fault.chain.push(...this.chain.slice(0, LONGEST_CHAIN - 1), name);
    return fault;
  }

  get message(): string {
    const { reason, bindings, chain } = this;
    const sentence = /^[A-Z][a-z]* /.test(reason) ? reason[0].toLowerCase() + reason.slice(1) : reason;
    const told = bindings.length > 0 ? `For ${bindings.join(', ')}, ${sentence}` : reason;
    return chain.length > 0 ? `${told} It is reached through ${chain.join(' → ')}.` : told;
  }
}
