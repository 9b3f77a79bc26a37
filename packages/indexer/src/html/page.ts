import { type Head, type Survey, survey } from './head.js';
import { LinkResolver } from './links.js';
import { parseHtml } from './parse.js';
import { headingText, type Part, PartReader } from './parts.js';
import { prune } from './prune.js';
import { findSurroundings, type Region } from './regions.js';
import type { Selector } from './select.js';
import { mayBeSteered, type Pair, readSteering, type Steering, type Values } from './steering.js';
import { textOf } from './text.js';
import { closest, detach, type Element, findAll, findHeadings, lineage } from './tree.js';

/** All that can be told of a page without a look at the others. */
export interface Page extends Values {
  /** Relative to the site's folder, with forward slashes. */
  file: string;
  /** Where the page is served, relative to the site's root and not percent-encoded, if its file does not say. */
  path?: string;
  head: Head;
  /** The target that the page names as its canonical address, if that is another page of the site. */
  canonical?: string;
  /** Its owner marked its content with `data-search-body`. */
  marked: boolean;
  /** The page's only h1, if it stands outside the content. */
  outerHeading?: string;
  parts: Part[];
  regions: Region[];
}

export interface PageOptions {
  baseUrl?: string;
  root?: Selector;
  exclude?: Selector;
  /** For Markdown. */
  urlPattern?: string;
}

/** A redirect that waits longer than this is a page to be read first. */
const MAX_REDIRECT_SECONDS = 10;
const MAX_LEAD_CANDIDATES = 20;
const MAX_STUB_LENGTH = 2000;

function isRedirect(html: string, { refresh, title }: Head, links: LinkResolver): boolean {
  if (refresh && refresh.seconds <= MAX_REDIRECT_SECONDS) {
    const target = links.resolve(refresh.url);
    return target === undefined || !links.isThisPage(target) || html.length <= MAX_STUB_LENGTH / 2;
  }
  const hasNoTitle = !title || /^redirect/i.test(title);
  return (
    html.length <= MAX_STUB_LENGTH &&
    hasNoTitle &&
    /<script[^>]*>[^<]*\blocation(?:\.href\s*=|\.replace\(|\s*=)/i.test(html)
  );
}

/** The outermost main landmarks. An empty one is the mount point of a script, and says nothing. */
function landmarks({ mains }: Survey): Element[] {
  const shown = mains.filter((main: Element): boolean => mains.length === 1 || main.attributes.hidden === undefined);
  const hasText = (element: Element): boolean =>
    element.children.some((child: Element | string): boolean =>
      typeof child === 'string' ? /\S/.test(child) : hasText(child),
    );
  return shown.filter(
    (main: Element): boolean =>
      hasText(main) && !closest(main.parent, (outer: Element): boolean => shown.includes(outer)),
  );
}

/** The heading at which the page's own text begins: the one that its title begins with or holds, else the first. */
function findLead(root: Element, title = ''): Element | undefined {
  const headings = findHeadings(root).slice(0, MAX_LEAD_CANDIDATES);
  const rank = (heading: Element): number => {
    const text = headingText(heading);
    const isSiteLogo = heading.prose === 0 && heading.links > 0;
    if (!text || isSiteLogo) return 0;
    const match = title.startsWith(text) ? 4 : title.includes(text) ? 1 : 0;
    return 1 + match + (heading.name === 'h1' ? 2 : 0);
  };
  const ranks = headings.map(rank);
  const best = Math.max(0, ...ranks);
  return best > 0 ? headings[ranks.indexOf(best)] : undefined;
}

function valuesOf(steering: Steering | undefined, head: Head): Values {
  const { defaults = [], meta = [], filters = [], sorts = [] } = steering ?? {};
  // A default title yields to the page's heading too, as the title element does.
  head.title = new Map(defaults).get('title') ?? head.title;
  return { meta: [...defaults.filter(([name]: Pair): boolean => name !== 'title'), ...meta], filters, sorts };
}

/** Reads one page, or says why there is nothing to read. `whole` says that it is all content, with no template. */
export function readPage(
  html: string,
  file: string,
  options: PageOptions,
  whole = false,
): Page | 'redirect' | 'no root' {
  const document = parseHtml(html, /\.xhtml$/i.test(file) || html.startsWith('<?xml'));
  const scope = options.root && !whole ? findAll(document, options.root) : undefined;
  const excluded = options.exclude ? findAll(document, options.exclude) : [];
  const steering = mayBeSteered(html) ? readSteering(scope ?? [document]) : undefined;
  const found = survey(document);
  const { head, h1s, controlled } = found;
  const links = new LinkResolver(file, head, options.baseUrl);
  if (!whole && isRedirect(html, head, links)) return 'redirect';
  if (scope?.length === 0) return 'no root';

  const marked = !!steering?.bodies.length;
  const chosen = marked ? steering?.bodies : whole ? [document] : scope;
  const mains = chosen ?? landmarks(found);
  const inLandmark = mains.length > 0;
  const removed = new Set([...excluded, ...(steering?.ignored ?? [])]);
  const isKept = (element: Element): boolean => !closest(element, (outer: Element): boolean => removed.has(outer));
  const roots = inLandmark ? mains.filter(isKept) : [document];
  const onlyH1 = h1s.length === 1 ? h1s[0] : undefined;
  const shown = lineage(onlyH1);
  for (const element of removed) detach(element);

  const page: Page = { file, head, marked, ...valuesOf(steering, head), parts: [], regions: [] };
  for (const root of roots) prune(root, { links, controlled, shown });
  const lead = roots[0] && findLead(roots[0], head.title);
  const spine = lineage(lead);
  // Pagefind's root selector only narrows the page, so what lies within it may still be a template's.
  const surroundings =
    marked || !roots[0] ? undefined : whole ? new Map() : findSurroundings(roots[0], lead, spine, inLandmark);
  const reader = new PartReader({ inLandmark, spine, surroundings, steered: !!steering });
  for (const root of roots) reader.read(root);
  page.parts = reader.parts;
  page.regions = reader.regions;

  if (onlyH1 && !page.parts.some((part: Part): boolean => part.level === 1)) {
    prune(onlyH1, { links, controlled, shown }, true);
    page.outerHeading = textOf(onlyH1);
  }
  const canonical = head.canonical && links.resolve(head.canonical);
  if (canonical !== undefined && !links.isThisPage(canonical)) page.canonical = canonical;
  return page;
}
