import type { CSSResult } from 'lit';
import type { List } from '../list/list.js';
import type { ResultsPage } from '../results-page/results-page.js';
import type { Combobox } from './combobox.js';

/** The parts of the element that a page does not download until they are needed. A failed load can be repeated. */
export class LazyParts {
  list?: List;
  page?: ResultsPage;

  constructor(private readonly box: Combobox) {}

  async loadList(): Promise<void> {
    if (this.list) return;
    const { List } = await import('../list/list.js');
    this.list ??= new List(this.box);
    this.#adopt(List.styles);
  }

  async loadPage(): Promise<void> {
    const [{ ResultsPage }] = await Promise.all([import('../results-page/results-page.js'), this.loadList()]);
    this.page ??= new ResultsPage(this.box);
    this.#adopt(ResultsPage.styles);
  }

  #adopt({ styleSheet }: CSSResult): void {
    const { host } = this.box;
    const root = host.renderRoot as ShadowRoot;
    root.adoptedStyleSheets = [...new Set([...root.adoptedStyleSheets, styleSheet as CSSStyleSheet])];
    host.requestUpdate();
  }
}
