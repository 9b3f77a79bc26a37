import type { SearchOptions } from '@thumbindex/client';
import type { ReactiveController } from 'lit';
import type { Choice } from '../list/choices.js';
import type { ResultsPage } from '../results-page/results-page.js';
import type { SearchBox } from '../search-box.js';
import { Announcer } from './announcer.js';
import { Connection, type Source } from './connection.js';
import { LazyParts } from './lazy-parts.js';
import { Localizer } from './localizer.js';
import { Session } from './session.js';
import { Surroundings } from './surroundings.js';

/** The state that all three forms share: what is asked, what is on offer and what is selected. */
export class Combobox implements ReactiveController {
  readonly surroundings: Surroundings;
  readonly connection: Connection;
  readonly localizer: Localizer;
  readonly session: Session;
  readonly announcer: Announcer;
  readonly parts = new LazyParts(this);

  /** Whether the dialog or the dropdown is open. */
  open = false;
  choices: Choice[] = [];
  /** The index of the selected choice, or -1. */
  selected = -1;
  /** How many times `limit` results are shown. */
  pages = 1;
  /** Whether the visitor is typing at the end of the query, where ghost text makes sense. */
  completing = false;
  /** An Enter that came before its query's answer, to be acted on when that arrives. */
  earlyEnter?: KeyboardEvent;

  #asked: unknown[] = [];
  #askedPages = 0;
  #connectionKey?: string;
  /** Whether the next answer is to a new question, rather than more results for the last. */
  #fresh = false;
  #reveal?: 'top' | 'selected';

  constructor(readonly host: SearchBox) {
    this.surroundings = new Surroundings(host);
    this.connection = new Connection(host, this.surroundings);
    this.localizer = new Localizer(host, this.surroundings);
    this.session = new Session(host, this.#prepare, () => this.#answered());
    this.announcer = new Announcer(host);
    host.addController(this);
  }

  /** Frameworks remove an attribute by setting its property to null. */
  get query(): string {
    return this.host.query ?? '';
  }

  get label(): string {
    return this.host.placeholder || this.localizer.strings.search;
  }

  get isPage(): boolean {
    return this.host.mode === 'page';
  }

  /** Whether the listbox is on screen. */
  get expanded(): boolean {
    return (this.open || this.isPage) && this.choices.length > 0;
  }

  get completion(): string {
    return (this.completing && this.expanded && this.parts.list?.completion()) || '';
  }

  /** On a results page Enter means "search", as it does on any other, so nothing starts out selected. */
  get #firstSelection(): number {
    return this.session.result && !this.isPage ? 0 : -1;
  }

  find<Found extends HTMLElement>(selector: string): Found | null | undefined {
    return this.host.shadowRoot?.querySelector<Found>(selector);
  }

  /** Loads what the first query needs. That query meets and reports any failure itself. */
  readonly warmUp = (): void => {
    this.#prepare().catch(() => {});
  };

  show(): void {
    this.expand();
    const dialog = this.find<HTMLDialogElement>('dialog');
    if (dialog && !dialog.open) dialog.showModal();
    const input = this.find<HTMLInputElement>('input');
    input?.focus();
    input?.select();
  }

  expand(): void {
    if (this.open) return;
    this.open = true;
    this.surroundings.refresh();
    this.parts.list?.recents.load();
    this.warmUp();
    if (this.session.error) this.retry();
    this.host.requestUpdate();
  }

  hide(): void {
    this.open = this.completing = false;
    this.earlyEnter = undefined;
    this.find<HTMLDialogElement>('dialog')?.close();
    this.host.requestUpdate();
  }

  setQuery(query: string, completing: boolean = false): void {
    this.host.query = query;
    this.completing = completing;
    // What the visitor had moved to belongs to the last query.
    this.selected = this.#firstSelection;
    this.earlyEnter = undefined;
    this.find('input')?.focus();
    this.expand();
    this.host.requestUpdate();
  }

  select(index: number, reveal: boolean = false): void {
    this.selected = index;
    if (reveal) this.#reveal = 'selected';
    this.host.requestUpdate();
  }

  retry(): void {
    this.#asked = [];
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    this.hide();
  }

  hostUpdate(): void {
    const { host, connection } = this;
    // The network may be gone by the first touch, so the code comes along with the index.
    if (host.offline && host.isConnected && connection.key !== this.#connectionKey) this.warmUp();
    this.#connectionKey = connection.key;
    this.#ask();
    this.choices = this.parts.list?.choices() ?? [];
    this.selected = Math.min(this.selected, this.choices.length - 1);
  }

  hostUpdated(): void {
    const input = this.find<HTMLInputElement>('input');
    // Assigning even the same text would end an IME composition.
    if (input && input.value !== this.query) input.value = this.query;
    if (this.#reveal) requestAnimationFrame(this.#scroll);
    const enter = this.earlyEnter;
    if (enter && !this.session.busy) {
      this.earlyEnter = undefined;
      queueMicrotask(() => this.parts.list?.chooseSelected(enter));
    }
  }

  readonly #prepare = async (): Promise<Source> => {
    const [source] = await Promise.all([this.connection.open(), this.parts.loadList()]);
    return source;
  };

  readonly #scroll = (): void => {
    if (this.#reveal === 'top') this.find('.list')?.scrollTo(0, 0);
    else if (this.#reveal) this.find(`#option-${this.selected}`)?.scrollIntoView({ block: 'nearest' });
    this.#reveal = undefined;
  };

  /** The options for one page of results. An attribute wins over the same key in `options`. */
  #options(page: ResultsPage | undefined): SearchOptions & { limit: number } {
    const { filter, sections, limit, options: given } = this.host;
    const options = {
      language: this.connection.language,
      ...given,
      filter: filter ?? given?.filter,
      sections: sections ?? given?.sections ?? 2,
      limit: limit || given?.limit || (this.isPage ? 10 : 5),
    };
    page?.refine(options);
    return options;
  }

  /** Searches if the question has changed, whichever setting or action changed it. */
  #ask(): void {
    const { host, query, isPage } = this;
    const page = isPage ? this.parts.page : undefined;
    const options = this.#options(page);
    const question = [JSON.stringify([query, options, isPage, !page, this.connection.key]), options.where, host.source];
    const changed = question.some((value, at) => value !== this.#asked[at]);
    if (!changed && this.pages === this.#askedPages) return;
    if (changed) this.pages = page?.takeRestoredPages() ?? 1;
    this.#fresh = changed;
    this.#asked = question;
    this.#askedPages = this.pages;

    const wanted = isPage ? page && (query.trim() || page.browses) : query.trim();
    if (wanted && host.isConnected) this.session.search(query, { ...options, limit: options.limit * this.pages });
    else this.session.clear();
    if (isPage && !page) this.#loadPage();
  }

  #answered(): void {
    if (this.#fresh) {
      this.selected = this.#firstSelection;
      this.#reveal = 'top';
    } else if (this.open) this.#reveal = 'selected';
    this.host.requestUpdate();
  }

  async #loadPage(): Promise<void> {
    try {
      await this.parts.loadPage();
    } catch (error) {
      this.session.fail(this.query, error);
    }
  }
}
