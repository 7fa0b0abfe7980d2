import { amountText, namedCount } from '../../numbers/format';
import { firstRows, sentences, type Block, type Remark, type ReportTable, type TableRow } from '../blocks';

/** What is left of a report where nothing can be clicked, folded or drawn. */
export type StaticBlock =
  | { kind: 'heading'; text: string; level: number }
  | { kind: 'lead' | 'paragraph'; text: string }
  | { kind: 'list'; items: string[]; numbered?: boolean }
  | StaticTable;

export interface StaticTable {
  kind: 'table';
  head: string[];
  rows: TableRow[];
  /** Says how many rows are left out. */
  footnote?: string;
}

/** A table without its pictures. */
function wordsOf(table: ReportTable, most: number): Pick<StaticTable, 'head' | 'rows'> {
  const isWords = (_: unknown, column: number): boolean => table.roles?.[column] !== 'picture';
  const rows = firstRows(table, most).map((row) => ({ ...row, cells: row.cells.filter(isWords) }));
  return { head: table.head.filter(isWords), rows };
}

function staticTable(table: ReportTable, most: number): StaticTable {
  const { head, rows } = wordsOf(table, namedCount(table.count, table.most ?? most + (table.leading ?? 0)));
  const omitted = table.count - rows.length;
  const whole = table.id ? `; --table ${table.id} writes them all` : '';
  return {
    kind: 'table',
    head,
    rows,
    footnote: omitted > 0 ? `… and ${amountText(omitted)} more${whole}.` : undefined,
  };
}

const pointText = ({ label, text, offer }: Remark): string => sentences(label && `${label}:`, text, offer?.hint);

/** What stands for a button. */
interface Hint {
  kind: 'hint';
  text: string;
}

function convert(block: Block, most: number): (StaticBlock | Hint)[] {
  switch (block.kind) {
    case 'chapter':
      return [{ kind: 'heading', text: block.text, level: 2 }];
    case 'heading':
    case 'lead':
      return [block];
    case 'paragraph':
    case 'note':
    case 'warning':
      return [{ kind: 'paragraph', text: block.text }];
    case 'answers':
      return block.items.map((item) => ({ kind: 'paragraph', text: pointText(item) }));
    case 'list':
    case 'steps':
      return [{ kind: 'list', items: block.items.map(pointText), numbered: block.kind === 'steps' }];
    case 'offer':
      return block.offer.hint ? [{ kind: 'hint', text: block.offer.hint }] : [];
    case 'sweep-choice':
      return [{ kind: 'hint', text: block.hint }];
    case 'table':
      return [staticTable(block, most)];
    case 'group':
      return block.brief
        ? [{ kind: 'list', items: [block.summary] }]
        : [{ kind: 'paragraph', text: `${block.summary}.` }, ...staticBlocks(block.blocks, most)];
    default:
      return [];
  }
}

/** `most` is the number of rows of a table. The summaries of neighbouring groups make one list, and a hint ends its paragraph. */
export function staticBlocks(blocks: Block[], most: number): StaticBlock[] {
  const result: StaticBlock[] = [];
  for (const [at, block] of blocks.flatMap((one, place) => convert(one, most).map((part) => [place, part] as const))) {
    const last = result.at(-1);
    if (block.kind === 'list' && last?.kind === 'list' && !block.numbered && !last.numbered)
      last.items.push(...block.items);
    else if (block.kind !== 'hint') result.push(block);
    else if (last?.kind === 'paragraph' && blocks[at - 1].kind !== 'answers')
      last.text = sentences(last.text, block.text);
    else result.push({ kind: 'paragraph', text: block.text });
  }
  return result;
}
