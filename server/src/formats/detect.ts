import type { TextFile } from './files';

export type ProgramFormat = 'lp' | 'lp-solve' | 'mps' | 'mathprog';

/** How much of a file, after its leading comments, shows its format. */
const OPENING_LENGTH = 2 ** 16;
/** Blanks, or a comment of any of the formats. */
const FILLER = /\s+|(?:[\\*#]|\/\/).*|\/\*[^]*?\*\//y;
const C_COMMENTS = /\/\*[^]*?\*\/|(?:\/\/|#).*/g;
const NAME = /[a-z_]\w*/.source;

const OPENINGS: [ProgramFormat, RegExp][] = [
  ['mps', /^(?:NAME\b|OBJSEN[SC]E?\b|OBJNAME\b|ROWS\s)[^]*?(?<=[\r\n])[ \t]*(?:COLUMNS\s|[NELG][ \t]+\S)/i],
  ['lp-solve', /^(?:max|min)(?:imi[sz]e|imum)?[ \t]*:(?![^;]*\n\s*subject to\b)/i],
  [
    'mathprog',
    /^(?:(?:set|param|var|table|option|s\.t\.)\s+[a-zA-Z_]|(?:printf|check|display|for|reset)\b|data\s*;)[^]*;/,
  ],
  // An LP file may open like this too, but no semicolon ends its objective.
  [
    'mathprog',
    new RegExp(
      `^(?:minimize|maximize)\\s+${NAME}\\s*[:{'"](?:(?!\\n\\s*(?:subject to|s\\.?t\\.?)\\s)[^;\\\\])*;\\s`,
      'i',
    ),
  ],
  ['lp', /^(?:max|min)(?:imi[sz]e|imum)?(?:[\s\\]|$)/i],
];

function openingOf(text: string): string {
  let start = 0;
  for (FILLER.lastIndex = 0; FILLER.test(text);) start = FILLER.lastIndex;
  return text.slice(start, start + OPENING_LENGTH);
}

/** The format of a file that holds a linear program. Its content decides; its name only settles a doubt. */
export function formatOf({ path, text }: Pick<TextFile, 'path' | 'text'>): ProgramFormat | undefined {
  const opening = openingOf(text);
  const shown = OPENINGS.find(([, pattern]) => pattern.test(opening))?.[0];
  if (shown) return shown;
  const ending = /\.(lp|mps|mod)(?:\.gz)?$/i.exec(path)?.[1].toLowerCase();
  if (ending === 'mps' || ending === 'mod') return ending === 'mod' ? 'mathprog' : ending;
  // lp_solve's objective needs no keyword, but each of its statements ends in a semicolon.
  const hasStatements = /;\s*$/m.test(opening.replace(C_COMMENTS, '')) && !/^[ \t]*subject to\b/im.test(opening);
  if (hasStatements && (ending === 'lp' || /[<>=]/.test(opening))) return 'lp-solve';
  return ending === 'lp' ? 'lp' : undefined;
}
