import type { Place } from './blocks';

/** HTML or SVG that is safe as it stands. Everything else that goes into a page is escaped. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | undefined | Content[];

const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(render).join('');
  return content === false || content === undefined ? '' : escapeHtml(String(content));
}

/** A template whose values stay text. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.reduce((text, part, index) => text + render(values[index - 1]) + part));
}

/** Makes an element lead to a place in the model, or in a file that it imports. */
export function sourceLink({ span, origin }: Place): Content {
  if (origin) {
    const { file, sheet, line, column, length } = origin;
    return markup` data-place="${JSON.stringify({ revealFile: { file, sheet, line, column, length } })}"`;
  }
  return span && markup` data-place="${JSON.stringify({ reveal: { start: span.start, end: span.end } })}"`;
}

// JSON has no infinity.
const HUGE = 1e308;

/** Data for the page's script. With no `<` in it, nothing in it can end the element. */
export function dataBlock(name: string, data: unknown): Markup {
  const json = JSON.stringify(data, (_, value) => (value === Infinity ? HUGE : value === -Infinity ? -HUGE : value));
  return markup`<script type="application/json" class="${name}">${new Markup(json.replaceAll('<', '\\u003c'))}</script>`;
}

export const readData = <Data>(json: string): Data =>
  JSON.parse(json, (_, value) => (value === HUGE ? Infinity : value === -HUGE ? -Infinity : value));

/** The id of a chapter's or a heading's element. */
export const anchorOf = (id: string): string => `at-${id}`;
