import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { ResultsPage } from './results-page.js';
import { splitOrder } from './url-state.js';

/** How many values a facet shows until it is unfolded. */
const FOLDED_VALUES = 8;

export function layoutView(page: ResultsPage, status: unknown, results: unknown): TemplateResult {
  const { host, localizer } = page.box;
  const facets = page.facets.map((facet) => facetView(page, facet));
  const ticked = page.facets.flatMap((facet) => page.chosen.get(facet) ?? []).length;
  const toggleFilters = (): void => {
    page.filtersShown = !page.filtersShown;
    host.requestUpdate();
  };
  const clear = (): void => {
    page.clearFilters();
    // The button is about to go, and must not take the focus with it.
    page.box.find('.facets')?.focus();
  };
  return html`
    <div class="layout ${facets.length ? 'faceted' : ''}">
      <div class="toolbar">
        ${status}
        <button class="button disclose" ?hidden=${!facets.length} aria-controls="facets" aria-expanded=${page.filtersShown} @click=${toggleFilters}>
          ${localizer.strings.filters}${ticked ? ` · ${localizer.number(ticked)}` : ''}
        </button>
        ${sortView(page)}
      </div>
      <div id="facets" class="facets ${page.filtersShown ? 'shown' : ''}" part="facets" tabindex="-1" ?hidden=${!facets.length}>
        ${facets}
        ${ticked ? html`<button class="button" @click=${clear}>${localizer.strings.clear}</button>` : ''}
      </div>
      <div class="results" part="panel" @keydown=${(event: KeyboardEvent): void => pressOption(page, event)}>${results}</div>
    </div>
  `;
}

function facetView(page: ResultsPage, facet: string): unknown {
  const { host, localizer, session } = page.box;
  const chosen = page.chosen.get(facet) ?? [];
  const counts = new Map((session.result?.facets[facet] ?? []).map(({ value, count }) => [String(value), count]));
  // A ticked value stays on show even when nothing has it, or it could not be unticked.
  const values = [...new Set([...counts.keys(), ...chosen])];
  if (!values.length) return '';
  const unfolded = page.unfolded.has(facet);
  const shown = values.filter((value, at) => unfolded || at < FOLDED_VALUES || chosen.includes(value));
  const fold = (): void => {
    if (!page.unfolded.delete(facet)) page.unfolded.add(facet);
    host.requestUpdate();
  };
  const valueView = (value: string): TemplateResult => html`
    <label>
      <input type="checkbox" .checked=${live(chosen.includes(value))} @change=${(): void => page.toggle(facet, value)} />
      <bdi>${labelOf(page, `${facet}=${value}`) ?? value}</bdi> <span class="count">${localizer.number(counts.get(value) ?? 0)}</span>
    </label>
  `;
  return html`
    <fieldset>
      <legend>${nameOf(page, facet)}</legend>
      <div class="values">${shown.map(valueView)}</div>
      <button class="link" ?hidden=${values.length <= FOLDED_VALUES} aria-expanded=${unfolded} @click=${fold}>
        ${unfolded ? localizer.strings.showFewer : localizer.strings.showAll}
      </button>
    </fieldset>
  `;
}

function sortView(page: ResultsPage): unknown {
  if (!page.orders.length) return '';
  const { localizer } = page.box;
  const orderView = (order: string): TemplateResult => {
    const [facet, direction] = splitOrder(order);
    const name = order
      ? (labelOf(page, order) ?? `${nameOf(page, facet)} ${direction === 'asc' ? '↑' : '↓'}`)
      : localizer.strings.relevance;
    return html`<option value=${order} .selected=${live(order === page.sort)}>${name}</option>`;
  };
  return html`
    <label class="sort" part="sort">
      <span>${localizer.strings.sort}</span>
      <select class="button" @change=${({ target }: Event): void => page.sortBy((target as HTMLSelectElement).value)}>
        ${['', ...page.orders].map(orderView)}
      </select>
    </label>
  `;
}

function labelOf(page: ResultsPage, key: string): string | undefined {
  const { labels } = page.box.host;
  return labels && Object.hasOwn(labels, key) ? labels[key] : undefined;
}

function nameOf(page: ResultsPage, facet: string): string {
  return (
    labelOf(page, facet) ?? facet.replace(/(?<=.)_+(?=.)/gu, ' ').replace(/^./u, (initial) => initial.toUpperCase())
  );
}

/** On a page, Tab reaches the options too, and Enter must also press those that are no links. */
function pressOption(page: ResultsPage, { key, target }: KeyboardEvent): void {
  if (key !== 'Enter' || !(target instanceof HTMLElement) || !target.matches('.option:not([href])')) return;
  // The option may be gone once it has acted.
  page.box.find('input')?.focus({ preventScroll: true });
  target.click();
}
