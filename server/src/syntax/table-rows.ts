import type { Token } from './tokens';
import type { CellNode } from './tree';

/** The cells of one line of an inline table. `\|` is a bar inside a cell. */
export function cellsOf({ image, startOffset }: Pick<Token, 'image' | 'startOffset'>): CellNode[] {
  const cells: CellNode[] = [];
  let from = 1;
  const close = (end: number): void => {
    const written = image.slice(from, end);
    const start = startOffset + from + (written.trim() === '' ? 0 : written.length - written.trimStart().length);
    cells.push({ text: written.trim().replaceAll('\\|', '|'), start, end: start + written.trim().length });
    from = end + 1;
  };
  for (let at = 1; at < image.length; at++) if (image[at] === '|' && image[at - 1] !== '\\') close(at);
  if (from < image.length) close(image.length);
  return cells;
}

/** Markdown's `|---|---|`. */
export const isRule = (cells: CellNode[]): boolean =>
  cells.length > 0 && cells.every(({ text }) => /^:?-+:?$/.test(text));
