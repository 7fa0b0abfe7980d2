import type { Analysis } from '../../analysis/result';
import type { Block } from '../blocks';
import { changeLine } from '../changes';
import { dataBlock, markup, Markup, type Content } from '../markup';
import { sceneOf } from '../pictures/scene';
import type { Report } from '../report';
import { sectionsOf } from '../sections/sections';
import { BlockWriter } from './html-blocks';

/** What the editor is doing about the model. */
export interface ReportState {
  /** Why the figures are not those of the current text, as a clause: `the model has errors`. */
  stale?: string;
  /** The phase under way: `Bounding regret`. */
  busy?: string;
  /** The user cancelled the last analysis or search. */
  cancelled?: boolean;
}

export interface BodyOptions extends ReportState {
  /** In the editor, buttons work and rows lead to the source. */
  inEditor: boolean;
}

/** One button serves to cancel and to go on, so that it keeps the focus from one to the other. */
function bannerOf({ stale, busy, cancelled }: ReportState): Content {
  const text = [
    stale && `Stale: ${stale}. These figures are for an earlier version.`,
    busy ? `${busy}…` : cancelled && 'Cancelled.',
  ].filter(Boolean);
  if (text.length === 0) return undefined;
  const [label, action] = busy ? ['Cancel', { cancel: true }] : ['Go on', { goOn: true }];
  const button = markup`<button id="banner-button" class="action" data-action="${JSON.stringify(action)}">${label}</button>`;
  return markup`<p class="banner ${stale ? 'is-stale' : busy && 'is-busy'}"><span>${text.join(' ')}</span>${(busy || cancelled) && button}</p>`;
}

const headerOf = (title: string, banner: Content, tabs?: Content): Markup =>
  markup`<header id="top"><div id="status"><h1>${title}</h1><div id="state" role="status">${banner}</div></div>${tabs}</header>`;

const TITLE = 'Fuzzy LP';

/** A body for a model that has no analysis yet. */
export const renderState = (state: ReportState): string => headerOf(TITLE, bannerOf(state)).text;
export const renderBanner = (text: string): string => headerOf(TITLE, markup`<p class="banner">${text}</p>`).text;

type Chapter = Extract<Block, { kind: 'chapter' }> & { blocks: Block[] };

function chaptersOf(blocks: Block[]): Chapter[] {
  const chapters: Chapter[] = [];
  for (const block of blocks) {
    if (block.kind === 'chapter') chapters.push({ ...block, blocks: [] });
    chapters.at(-1)?.blocks.push(block);
  }
  return chapters;
}

interface Contents {
  tabs: Content;
  article: Content;
}

/** Every chapter is in the body, in order: the page's script shows one at a time, and print shows them all. */
function contentsOf(report: Report, inEditor: boolean): Contents {
  const blocks = sectionsOf(report, { withDiagnostics: true });
  const scene = sceneOf(report.analysis);
  const writer = new BlockWriter(report.analysis, scene, inEditor);
  const chapters = chaptersOf(blocks);
  if (chapters.length === 0) return { tabs: undefined, article: writer.all(blocks) };
  const changed = report.before && changeLine(report.before, report.analysis);
  const tabs = chapters.map(
    ({ id, tab }) =>
      markup`<button id="tab-${id}" role="tab" aria-controls="panel-${id}" data-tab="${id}">${tab}</button>`,
  );
  const panels = chapters.map(
    ({ id, blocks: own }) =>
      markup`<section id="panel-${id}" role="tabpanel" aria-labelledby="tab-${id}" data-tab="${id}">${writer.all(own)}</section>`,
  );
  return {
    tabs: markup`<div id="tabs" role="tablist" aria-label="Questions">${tabs}</div>`,
    article: [
      changed && markup`<p id="changed" role="status">${changed}</p>`,
      panels,
      scene && dataBlock('scene', scene),
    ],
  };
}

/** In the editor the banner changes far more often than the analysis, which must not change in place. */
const inEditorContents = new WeakMap<Analysis, Contents>();

export function renderBody(report: Report, { inEditor, ...state }: BodyOptions): string {
  const { analysis, file } = report;
  if (inEditor && !inEditorContents.has(analysis)) inEditorContents.set(analysis, contentsOf(report, true));
  const { tabs, article } = inEditor ? inEditorContents.get(analysis)! : contentsOf(report, false);
  const age = state.stale ? 'stale' : 'current';
  return markup`${headerOf(file, bannerOf(state), tabs)}<article id="report" class="${age}">${article}</article>`.text;
}

interface Asset {
  text: string;
  /** SHA-256, in base 64. */
  hash: string;
}

/** One self-contained page. Its policy allows this script and this style, and nothing else. */
export function renderPage(title: string, body: string, script: Asset, style: Asset): string {
  const policy = `default-src 'none'; script-src 'sha256-${script.hash}'; style-src 'sha256-${style.hash}'; base-uri 'none'; form-action 'none'`;
  return markup`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${new Markup(policy)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${new Markup(style.text)}</style>
</head>
<body>
<main>${new Markup(body)}</main>
<script>${new Markup(script.text)}</script>
</body>
</html>
`.text;
}
