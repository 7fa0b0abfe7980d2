import { withLabels, withTables, type Labels } from '../model/labels';
import type { Block, Offer } from './blocks';

/** The same blocks, with the names that people know. So no section needs to know of workbooks or tables. */
export function labelled(blocks: Block[], labels: Labels | undefined): Block[] {
  if (!labels) return blocks;
  const said = (text: string): string => withLabels(text, labels);
  const hinted = (offer: Offer): Offer => ({ ...offer, hint: offer.hint && withTables(offer.hint, labels) });
  return blocks.map((block): Block => {
    switch (block.kind) {
      case 'table': {
        const rowAt: typeof block.rowAt = (index) => {
          const row = block.rowAt(index);
          return { ...row, cells: row.cells.map((cell) => (typeof cell === 'string' ? said(cell) : cell)) };
        };
        return { ...block, head: block.head.map(said), title: block.title && said(block.title), rowAt };
      }
      case 'group':
        return { ...block, summary: said(block.summary), blocks: labelled(block.blocks, labels) };
      case 'only':
        return { ...block, blocks: labelled(block.blocks, labels) };
      case 'list':
      case 'steps':
      case 'answers':
        return {
          ...block,
          items: block.items.map((item) => ({
            ...item,
            text: said(item.text),
            offer: item.offer && hinted(item.offer),
          })),
        };
      case 'tiles':
        return {
          ...block,
          items: block.items.map((one) => ({ ...one, value: said(one.value), detail: said(one.detail) })),
        };
      case 'sweep-choice':
        return { ...block, titles: block.names.map(said) };
      default:
        return 'text' in block ? { ...block, text: said(block.text) } : block;
    }
  });
}
