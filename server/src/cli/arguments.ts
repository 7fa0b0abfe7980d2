import { parseArgs } from 'node:util';
import { WrongCall } from './usage';

const OPTIONS = {
  json: { type: 'boolean' },
  format: { type: 'string' },
  output: { type: 'string', short: 'o' },
  spread: { type: 'string' },
  relaxed: { type: 'boolean' },
  sheet: { type: 'string' },
  data: { type: 'string', multiple: true },
  vary: { type: 'string', multiple: true },
  expand: { type: 'string', multiple: true },
  accept: { type: 'string' },
  'time-limit': { type: 'string' },
  cache: { type: 'string' },
  progress: { type: 'boolean' },
  with: { type: 'string', multiple: true },
  rivals: { type: 'string' },
  cut: { type: 'string' },
  require: { type: 'string' },
  'no-loss': { type: 'boolean' },
  table: { type: 'string' },
  relative: { type: 'boolean' },
  from: { type: 'string' },
  to: { type: 'string' },
  check: { type: 'boolean' },
  stdio: { type: 'boolean' },
  // Some editors add it; the language server library reads it.
  clientProcessId: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'V' },
} as const;

export type CommandOptions = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

const ON_A_MODEL = ['format', 'output', 'spread', 'relaxed', 'sheet', 'data', 'vary', 'expand'];
const ON_A_SOLVE = [...ON_A_MODEL, 'json', 'time-limit', 'cache', 'progress'];
const ACCEPTED = {
  analyze: [...ON_A_SOLVE, 'with', 'rivals', 'cut', 'require', 'accept', 'table', 'no-loss'],
  regret: [...ON_A_SOLVE, 'cut', 'accept', 'relative'],
  sweep: [...ON_A_SOLVE, 'from', 'to'],
  export: ON_A_MODEL,
  format: ['check'],
  lsp: ['stdio', 'clientProcessId'],
};

export type Call = { command: keyof typeof ACCEPTED | 'help' | 'version'; files: string[]; options: CommandOptions };

/** parseArgs takes the value in `--from -60` for an option. */
const withNegativeValues = (args: string[]): string[] =>
  args.flatMap((arg, index) => {
    const takesNext = (at: number): boolean => /^--(from|to)$/.test(args[at]) && /^-[\d.]/.test(args[at + 1]);
    return takesNext(index) ? [`${arg}=${args[index + 1]}`] : takesNext(index - 1) ? [] : [arg];
  });

function split(args: string[]): { values: CommandOptions; positionals: string[] } {
  try {
    return parseArgs({ args: withNegativeValues(args), options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new WrongCall((error as Error).message.split(/\. To specify|\n/)[0]);
  }
}

export function readCall(args: string[]): Call {
  const { values: options, positionals } = split(args);
  const [word, ...files] = positionals;
  if (options.help || word === 'help') return { command: 'help', files, options };
  if (options.version) return { command: 'version', files, options };
  if (word === undefined) throw new WrongCall('a command is needed');
  const command = oneOf(
    word === 'analyse' ? 'analyze' : word,
    Object.keys(ACCEPTED) as (keyof typeof ACCEPTED)[],
    'the command',
  );
  const stray = Object.keys(options).find((option) => !ACCEPTED[command].includes(option));
  if (stray) throw new WrongCall(`'${command}' has no option --${stray}`);
  if (command === 'lsp' && (files.length > 0 || !options.stdio))
    throw new WrongCall("the language server is started with 'flp lsp --stdio'");
  if (command !== 'lsp' && files.length === 0) throw new WrongCall(`'${command}' needs a file`);
  if (command === 'sweep' && files.length !== 2)
    throw new WrongCall("'sweep' takes a file and the name of an uncertain coefficient");
  if (command !== 'format' && command !== 'sweep' && files.length > 1)
    throw new WrongCall(`'${command}' takes one file`);
  if (options.json && options.format && options.format !== 'json')
    throw new WrongCall(`--json and --format ${options.format} contradict each other`);
  return { command, files, options };
}

export function oneOf<Choice extends string>(text: string, choices: readonly Choice[], what: string): Choice {
  const choice = choices.find((one) => one === text);
  if (!choice) throw new WrongCall(`${what} must be one of ${choices.join(', ')}, not '${text}'`);
  return choice;
}

export const DECIMAL = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/i.source;

/** NaN unless the text is a decimal or a fraction. */
function numberOf(text: string): number {
  const [, numerator, denominator = 1] = new RegExp(`^([-+]?${DECIMAL})(?:/(${DECIMAL}))?$`, 'i').exec(text) ?? [];
  return Number(numerator) / Number(denominator);
}

export function signedOption(options: CommandOptions, name: 'from' | 'to'): number | undefined {
  const text = options[name];
  if (text === undefined) return undefined;
  if (Number.isFinite(numberOf(text))) return numberOf(text);
  throw new WrongCall(`--${name} takes a number, not '${text}'`);
}

/** A decimal or a fraction from 0 up to `most`. */
export function numberOption(
  options: CommandOptions,
  name: 'time-limit' | 'rivals' | 'cut' | 'require',
  most = Infinity,
): number | undefined {
  const text = options[name];
  if (text === undefined) return undefined;
  const value = numberOf(text);
  if (value >= 0 && value <= most && Number.isFinite(value) && (name !== 'rivals' || Number.isInteger(value)))
    return value;
  throw new WrongCall(
    `--${name} takes a ${name === 'rivals' ? 'whole ' : ''}number from 0${most < Infinity ? ` to ${most}` : ' up'}, not '${text}'`,
  );
}
