/** The usual endings of the files that a model can import. Any other name does too: the content decides. */
export const IMPORTABLE = /\.(?:(?:lp|mps|mod)(?:\.gz)?|xls[xm])$/i;
export const WORKBOOK = /\.xls[xm]$/i;

export const quoted = (path: string): string => `"${path.replaceAll('"', '""')}"`;
export const pathList = (paths: string[]): string => paths.map(quoted).join(', ');

/** The model that imports a file and makes every cost uncertain; with no spread, they stay crisp. */
export function importText(
  path: string,
  relaxed: boolean,
  spread: string | undefined,
  data: string[] = [],
  sheet?: string,
): string {
  const dataClause = data.length > 0 ? ` data ${pathList(data)}` : '';
  return `import ${quoted(path)}${dataClause}${sheet === undefined ? '' : ` sheet ${quoted(sheet)}`}${relaxed ? ' relaxed' : ''}\n${spread === undefined ? '' : `cost * ~ ± ${spread}\n`}`;
}
