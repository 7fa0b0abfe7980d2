import { Fault } from '../../../algebra/fault';
import type { Formula } from '../../../algebra/loops';
import type { GmplCompiler } from '../evaluate/compiler';
import type { Check, ForStatement, GmplStatement } from '../syntax/tree';

function checkFormula(statement: Check, compiler: GmplCompiler): Formula<void> {
  const { scope } = compiler;
  const holds = compiler.condition(statement.condition);
  return (frame) => {
    try {
      if (holds(frame)) return;
    } catch (fault) {
      // A random number or the clock that only a check reads is no part of the linear program.
      if (fault instanceof Fault && fault.code === 'import-unsupported') return;
      throw fault;
    }
    throw scope.fault(statement.condition, 'This check does not hold.', 'import-check');
  };
}

const holdsCheck = (statement: GmplStatement): statement is Check | ForStatement =>
  statement.kind === 'check' || (statement.kind === 'for' && statement.body.some(holdsCheck));

function refuseDeclarations({ body }: ForStatement, compiler: GmplCompiler): void {
  for (const statement of body) {
    if (statement.kind === 'for') refuseDeclarations(statement, compiler);
    else if (statement.kind !== 'check' && statement.kind !== 'output') {
      throw compiler.scope.fault(statement, "Only 'check', 'display', 'printf' and 'for' can stand in a 'for'.");
    }
  }
}

/** A `check`, or the checks in a `for`. A loop that only prints is not even run. */
export function compileChecks(statement: Check | ForStatement, compiler: GmplCompiler): Formula<void> {
  if (statement.kind === 'for') refuseDeclarations(statement, compiler);
  if (!holdsCheck(statement)) return () => {};
  return compiler.over(statement.domain, ({ loop }) => {
    const steps =
      statement.kind === 'check'
        ? [checkFormula(statement, compiler)]
        : statement.body.filter(holdsCheck).map((inner) => compileChecks(inner, compiler));
    return (frame) => void loop(frame, () => steps.forEach((step) => step(frame)));
  });
}
