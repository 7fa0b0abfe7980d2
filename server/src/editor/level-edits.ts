import type { Analysis } from '../analysis/result';
import type { LevelChoice } from '../report/blocks';
import { spanOf, type Fix } from '../syntax/diagnostic';
import type { SourceText } from './source';

/** Changes every stated level, or gives one to each line of limits that can have one. */
export function setLevel(
  source: SourceText,
  { limits }: Analysis,
  { setLevel: level, on }: LevelChoice,
): Fix | undefined {
  const edits =
    on === 'limits'
      ? (limits?.holdable ?? []).map(({ end }) => ({ span: { start: end, end }, text: ` with necessity ${level}` }))
      : source.tree.statements.flatMap((one) =>
          'necessity' in one && one.necessity ? { span: spanOf(one.necessity), text: String(level) } : [],
        );
  return edits.length > 0 ? { title: `Use level ${level}`, edits } : undefined;
}
