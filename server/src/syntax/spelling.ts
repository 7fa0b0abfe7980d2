import { replaceFix, type Fix, type Span } from './diagnostic';
import { nameText } from './tokens';

const LONGEST_NAME = 64;

/** Edits that turn one word into another, where swapping two neighbours counts as one. */
function distance(a: string, b: string): number {
  const table = Array.from({ length: a.length + 1 }, (_, i) => [i]);
  for (let j = 1; j <= b.length; j++) table[0][j] = j;
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const kept = table[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      table[i][j] = Math.min(table[i - 1][j] + 1, table[i][j - 1] + 1, kept, swapped ? table[i - 2][j - 2] + 1 : kept);
    }
  }
  return table[a.length][b.length];
}

function nearest(name: string, known: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  let best: string | undefined;
  let allowed = name.length < 2 ? 0 : name.length < 6 ? 1 : 2;
  let tried = 0;
  for (const other of known) {
    if (other === name || Math.abs(other.length - name.length) > allowed) continue;
    if (++tried > 5000) break;
    const edits = distance(name.toLowerCase(), other.toLowerCase());
    if (edits <= allowed) [best, allowed] = [other, edits - 1];
  }
  return best;
}

/** A question to add to a message, and its fix, when a name looks like a slip for a known one. */
export function suggest(
  name: Span & { name: string; kind?: string },
  known: Iterable<string>,
): { hint: string; fixes: Fix[] } {
  const meant = nearest(name.name, known);
  if (meant === undefined) return { hint: '', fixes: [] };
  return { hint: ` Did you mean '${meant}'?`, fixes: [replaceFix(`Change to '${meant}'`, name, nameText(meant))] };
}
