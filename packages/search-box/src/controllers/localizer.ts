import type { ReactiveController } from 'lit';
import type { SearchBox } from '../search-box.js';
import { english } from '../translations/english.js';
import { loadTranslation } from '../translations/load.js';
import type { Translation } from '../translations/translation.js';
import type { Surroundings } from './surroundings.js';

/** The interface's strings in the page's language. They are English until it loads, or if there is none. */
export class Localizer implements ReactiveController {
  strings: Translation = english;
  /** The language that the strings are in. */
  locale = 'en';
  #wanted = '';
  #loaded?: Translation;
  #numbers?: Intl.NumberFormat;
  #plurals?: Intl.PluralRules;

  constructor(
    private readonly host: SearchBox,
    private readonly page: Surroundings,
  ) {
    host.addController(this);
  }

  hostUpdate(): void {
    if (this.page.lang !== this.#wanted) this.#load(this.page.lang);
    this.strings = { ...english, ...this.#loaded, ...this.host.strings };
  }

  number(value: number): string {
    this.#numbers ??= new Intl.NumberFormat(this.locale);
    return this.#numbers.format(value);
  }

  /** "3 results" */
  count(total: number): string {
    this.#plurals ??= new Intl.PluralRules(this.locale);
    const forms = this.strings.results;
    return (forms[this.#plurals.select(total)] ?? forms.other).replace('{count}', this.number(total));
  }

  async #load(lang: string): Promise<void> {
    this.#wanted = lang;
    const loaded = await loadTranslation(lang).catch(() => undefined);
    if (lang !== this.#wanted) return;
    this.locale = loaded?.locale ?? 'en';
    this.#loaded = loaded?.strings;
    this.#numbers = this.#plurals = undefined;
    this.host.requestUpdate();
  }
}
