import { store } from '../device-storage.js';
import { HANDOFF_KEY, type Handoff } from './handoff.js';
import { wordPattern } from './word-pattern.js';

const NAME = 'search-box';
/** How long a slow page may take to arrive before its words are forgotten. */
const PATIENCE_MS = 30_000;
/** How long after arriving a router may still be drawing the content. */
const SETTLING_MS = 3000;
const MAX_RANGES = 300;

let stopWatching: (() => void) | undefined;
let sheet: CSSStyleSheet | undefined;

/** Highlights the words once the page is at the handoff's URL, without changing its DOM. Escape clears them. */
export function paintOnArrival({ url, words, time }: Handoff): void {
  stopWatching?.();
  const remaining = time + PATIENCE_MS - Date.now();
  if (!(remaining > 0 && words.length && globalThis.CSS.highlights)) {
    store(HANDOFF_KEY);
    return;
  }
  const target = new URL(url);
  const pattern = wordPattern(words);
  let arrived = false;
  const attempt = (): void => {
    if (pageOf(location) !== pageOf(target)) return;
    if (!arrived) {
      arrived = true;
      store(HANDOFF_KEY);
      clearTimeout(timer);
      timer = setTimeout(stop, SETTLING_MS);
    }
    paint(rangesFrom(startOf(target.hash), pattern));
  };
  const observer = new MutationObserver(attempt);
  const stop = (): void => {
    observer.disconnect();
    clearTimeout(timer);
  };
  let timer = setTimeout(stop, remaining);
  stopWatching = stop;
  observer.observe(document, { childList: true, subtree: true });
  attempt();
}

/** Hosts redirect between `guide.html`, `guide`, `guide/` and `guide/index.html`. */
function pageOf({ origin, pathname }: URL | Location): string {
  return origin + pathname.replace(/(\/index)?(\.html?)?\/?$/, '');
}

function startOf(hash: string): Element {
  let id = hash.slice(1);
  try {
    id = decodeURIComponent(id);
  } catch {
    // A URL may hold a percent sign that encodes nothing.
  }
  const anchor = id && (document.getElementById(id) ?? document.getElementsByName(id)[0]);
  return anchor || (document.querySelector('main, [role=main]') ?? document.body);
}

/** The matches from `start` to the end of the content. */
function rangesFrom(start: Element, pattern: RegExp): Range[] {
  const walker = document.createTreeWalker(start.closest('main, [role=main]') ?? document.body, NodeFilter.SHOW_TEXT);
  walker.currentNode = start;
  const ranges: Range[] = [];
  for (let node = walker.nextNode(); node && ranges.length < MAX_RANGES; node = walker.nextNode()) {
    for (const { 0: word, index } of (node as Text).data.matchAll(pattern)) {
      const range = new Range();
      range.setStart(node, index);
      range.setEnd(node, index + word.length);
      ranges.push(range);
    }
  }
  return ranges;
}

function paint(ranges: Range[]): void {
  CSS.highlights.set(NAME, new Highlight(...ranges));
  if (sheet) return;
  sheet = new CSSStyleSheet();
  // In a layer, so that any rule of the page's own wins.
  sheet.replaceSync(`@layer{::highlight(${NAME}){background-color:#ffe066;color:#1a1a1a}}`);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  document.addEventListener('keydown', ({ key }) => {
    if (key !== 'Escape') return;
    stopWatching?.();
    CSS.highlights.delete(NAME);
  });
}
