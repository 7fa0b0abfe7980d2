import { EmbeddedActionsParser } from 'chevrotain';

/**
 * Chevrotain has V8 lay the parser out for speed, and then adds and deletes 89 methods, each of which has V8 do that
 * again. This moves that step to the end. If a later version names its phases otherwise, nothing but time is lost.
 */
export abstract class QuickParser extends EmbeddedActionsParser {
  declare private layOut?: () => unknown;

  protected TRACE_INIT(phase: string, run: () => unknown): unknown {
    if (phase !== 'toFastProps') return run();
    this.layOut = run;
    return undefined;
  }

  protected override performSelfAnalysis(): void {
    super.performSelfAnalysis();
    this.layOut?.();
  }
}
