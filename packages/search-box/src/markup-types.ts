import type { LitElement } from 'lit';
import type { SearchBoxEventMap } from './events.js';
import type { SearchBox } from './search-box.js';

type Settings = Omit<SearchBox, keyof LitElement | 'open' | 'close'>;
type Listeners = { [Name in keyof SearchBoxEventMap as `on${Name}`]: (event: SearchBoxEventMap[Name]) => void };

/** What `<search-box>` takes in JSX, beside the attributes of every element. */
export type SearchBoxProps = Partial<Settings & Listeners & { 'base-url': string }>;

declare global {
  interface HTMLElementTagNameMap {
    'search-box': SearchBox;
  }
}
