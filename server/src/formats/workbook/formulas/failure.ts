import type { Price } from '../../../algebra/values';
import type { DiagnosticCode } from '../../../syntax/diagnostic';
import type { SheetCell } from '../sheet';

const LONGEST_TRAIL = 6;

interface FailureDetails {
  /** As in `#N/A`: one of Excel's own errors, which `IFERROR` catches. */
  error?: string;
  /** The formula is sound, but is not worked out here. The value that is stored with it may stand in. */
  isUnknown?: boolean;
  /** The value at the typed numbers, of what is not linear in the uncertain ones. It can still serve a condition. */
  written?: number;
  /** With `written`: one of those uncertain cells. */
  price?: Price;
  /** The cell where it arose, and those that it then passed. Of a long way, the middle is left out. */
  trail?: (SheetCell | '…')[];
}

/** Why there is no value. It is a value itself, and does harm only once it reaches the model. */
export class Failure {
  constructor(
    readonly code: DiagnosticCode,
    /** The end of a sentence about the cell. */
    readonly reason: string,
    readonly details: FailureDetails = {},
  ) {}

  with(details: FailureDetails): Failure {
    return new Failure(this.code, this.reason, { ...this.details, ...details });
  }

  through(cell: SheetCell): Failure {
    const { trail = [] } = this.details;
    return this.with({ trail: trail.length < LONGEST_TRAIL ? [...trail, cell] : [...trail.slice(0, 4), '…', cell] });
  }
}

export const excelError = (error: string, why?: string): Failure =>
  new Failure('bad-cell', `gives the error ${error}${why ? `, as ${why}` : ''}`, { error });

export const unknown = (what: string): Failure =>
  new Failure('import-unsupported', `${what}, which is not worked out here`, { isUnknown: true });

export const notLinear = (reason: string): Failure => new Failure('nonlinear', `${reason}, so the model is not linear`);

export const isExcelError = (value: unknown): boolean => value instanceof Failure && value.details.error !== undefined;

export const BAD_VALUE = excelError('#VALUE!');
export const BAD_NUMBER = excelError('#NUM!');
export const BAD_REFERENCE = excelError('#REF!');
export const NOT_FOUND = excelError('#N/A');
export const DIVISION_BY_ZERO = excelError('#DIV/0!');
