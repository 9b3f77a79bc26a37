import { splitList } from '../attributes.js';
import { readStored, store } from '../device-storage.js';
import type { SearchBox } from '../search-box.js';

export interface Recent {
  title: string;
  trail: string[];
  url: string;
}

/** The results that the visitor opened last, newest first. They never leave the device. */
export class Recents {
  items: Recent[] = [];

  constructor(private readonly host: SearchBox) {}

  load(): void {
    this.items = this.#read();
  }

  /** Leaves `items` alone: the link being clicked must keep its place, and so its `href`, until it is followed. */
  add(recent: Recent): void {
    this.#write([recent, ...this.#read().filter(({ url }) => url !== recent.url)]);
  }

  /** With no URL, it removes them all. */
  remove(url?: string): void {
    this.#write(url ? this.#read().filter((recent) => recent.url !== url) : []);
    this.load();
    this.host.requestUpdate();
  }

  /** Sites that share an origin differ in their index, or else in the folder of this script. */
  get #key(): string {
    const indexes = splitList(this.host.index).map((url) => new URL(url, document.baseURI));
    return `recent:${indexes.join(' ') || import.meta.url.replace(/[^/]*$/, '')}`;
  }

  get #limit(): number {
    return this.host.recent ?? 5;
  }

  #read(): Recent[] {
    const stored = this.#limit ? readStored(this.#key) : [];
    return Array.isArray(stored) ? stored.filter(isRecent).slice(0, this.#limit) : [];
  }

  #write(recents: Recent[]): void {
    const kept = recents.slice(0, this.#limit);
    store(this.#key, kept.length ? kept : undefined);
  }
}

function isRecent(value: Partial<Recent> | null): boolean {
  return (
    Array.isArray(value?.trail) && [value.title, value.url, ...value.trail].every((text) => typeof text === 'string')
  );
}
