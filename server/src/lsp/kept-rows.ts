import { sameItems } from '../algebra/same-items';
import { isStructural } from '../compile/structure';
import type { SourceText } from '../editor/source';
import { hasErrors } from '../syntax/diagnostic';

const rowTextsOf = ({ text, tree }: SourceText): string[] =>
  tree.statements.filter(isStructural).map(({ start, end }) => text.slice(start, end));

/** Whether an edit touches only prices, candidates and comments; or is only half typed, so that nobody can tell yet. */
export const keepsRows = (before: SourceText, after: SourceText): boolean =>
  hasErrors(after.tree.diagnostics) || sameItems(rowTextsOf(before), rowTextsOf(after));
