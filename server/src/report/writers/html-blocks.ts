import type { Analysis } from '../../analysis/result';
import type { Block, Offer, Remark } from '../blocks';
import { anchorOf, markup, sourceLink, type Content, type Markup } from '../markup';
import { renderPictures } from '../pictures/figures';
import { planPlot } from '../pictures/plan-plot';
import { safetyPlot } from '../pictures/safety-plot';
import { initialView, type Scene } from '../pictures/scene';
import { sweepPlot } from '../pictures/sweep-plot';
import { tableHtml } from './html-table';

/** Keeps `(μ_NS = 0.2)` on one line. */
const withWholeFigures = (text: string): Content =>
  text.split(/(\(μ_NS [^()]*\))/).map((part, at) => (at % 2 ? markup`<span class="whole">${part}</span>` : part));

/** Writes the blocks of one body. */
export class BlockWriter {
  /** The heading above, which gives its controls their ids: an id lets a control keep the focus in the next body. */
  private section = '';
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly analysis: Analysis,
    private readonly scene: Scene | undefined,
    private readonly inEditor: boolean,
  ) {}

  private idFor(purpose: string): string {
    const id = `${this.section}:${purpose}`;
    const count = this.counts.get(id) ?? 0;
    this.counts.set(id, count + 1);
    return `${id}:${count}`;
  }

  private offer({ text, action, leadsTo, hint }: Offer): Content {
    if (!this.inEditor) return hint && markup`<span class="note">${hint}</span>`;
    const to = leadsTo !== undefined && markup` data-to="${leadsTo}"`;
    return markup`<button id="${this.idFor(Object.keys(action)[0])}" class="action" data-action="${JSON.stringify(action)}"${to}>${text}</button>`;
  }

  private link({ text, to }: NonNullable<Remark['more']>): Markup {
    return markup`<button id="${this.idFor(to)}" class="link" data-to="${to}">${text}</button>`;
  }

  private point(point: Remark): Content {
    const { text, offer, more } = point;
    const link = this.inEditor && sourceLink(point);
    return [
      link ? markup`<button class="place"${link}>${text}</button>` : markup`<span>${text}</span>`,
      offer && [' ', this.offer(offer)],
      more && [' ', this.link(more)],
    ];
  }

  private sweepChoice(names: string[], titles = names): Content {
    const options = names.map((name, at) => markup`<option value="${name}">${titles[at]}</option>`);
    return markup`<p class="choice"><label>${this.analysis.limits ? 'Price or limit' : 'Price'} <select id="sweep-name">${options}</select></label> <button id="sweep-start" class="action">Sweep</button></p>`;
  }

  write(block: Block): Content {
    switch (block.kind) {
      case 'chapter':
        this.section = block.id;
        return markup`<h2 id="${anchorOf(block.id)}" tabindex="-1">${block.text}</h2>`;
      case 'heading':
        this.section = block.id ?? this.section;
        return markup`<h${block.level}${block.id !== undefined && markup` id="${anchorOf(block.id)}" tabindex="-1"`}>${block.text}</h${block.level}>`;
      case 'lead':
        return markup`<p class="lead ${block.tone}">${withWholeFigures(block.text)}</p>`;
      case 'paragraph':
      case 'note':
      case 'warning':
      case 'legend':
        return markup`<p class="${block.kind}">${block.text}</p>`;
      case 'list':
        return markup`<ul>${block.items.map((item) => markup`<li>${this.point(item)}</li>`)}</ul>`;
      case 'steps':
        return markup`<ol class="steps">${block.items.map((item) => markup`<li><div>${this.point(item)}</div></li>`)}</ol>`;
      case 'answers':
        return markup`<dl class="answers">${block.items.map((item) => markup`<div><dt>${item.label}</dt><dd>${this.point(item)}</dd></div>`)}</dl>`;
      case 'tiles':
        return markup`<dl class="tiles">${block.items.map(({ label, value, detail }) => markup`<div><dt>${label}</dt><dd class="value">${value}</dd><dd class="note">${detail}</dd></div>`)}</dl>`;
      case 'contents':
        return markup`<p class="contents">${block.links.map((link) => this.link(link))}</p>`;
      case 'offer': {
        const content = this.offer(block.offer);
        return content && markup`<p>${content}</p>`;
      }
      case 'group':
        return markup`<details id="group-${block.id}" class="${block.brief && 'brief'}"${block.open && markup` open`}><summary>${block.summary}</summary>${this.all(block.blocks)}</details>`;
      case 'only':
        return block.on === 'page' && this.all(block.blocks);
      case 'plan-plot':
        return planPlot(this.analysis);
      case 'table':
        return tableHtml(block, this.inEditor);
      case 'sweep-choice':
        return this.inEditor ? this.sweepChoice(block.names, block.titles) : markup`<p class="note">${block.hint}</p>`;
      case 'safety-plot':
        return safetyPlot(this.analysis.safety!);
      case 'sweep-plot':
        return sweepPlot(this.analysis.sweeps![block.sweep]);
      case 'pictures':
        return (
          this.scene &&
          markup`<div id="pictures-${block.set}" data-pictures="${block.set}">${renderPictures(this.scene, initialView(), block.set)}</div>`
        );
    }
  }

  all(blocks: Block[]): Markup {
    return markup`${blocks.map((block) => [this.write(block), '\n'])}`;
  }
}
