import { oneLine, textOf } from './text.js';
import { detach, type Element, isElement } from './tree.js';

export type Pair = [name: string, value: string];

/** The values that a page's owner attached to it. Of two metadata or sort values with one name, the later holds. */
export interface Values {
  meta: Pair[];
  filters: Pair[];
  sorts: Pair[];
}

export interface Steering extends Values {
  bodies: Element[];
  ignored: Element[];
  /** Metadata that holds only where the page gives no other. */
  defaults: Pair[];
}

const MAX_WEIGHT = 100;

/** A cheap test that spares most pages the search for these attributes. */
export function mayBeSteered(html: string): boolean {
  return /data-(?:search|pagefind)-/i.test(html);
}

function steer({ attributes }: Element, name: string): string | undefined {
  return attributes[`data-search-${name}`] ?? attributes[`data-pagefind-${name}`];
}

function attributeText({ attributes }: Element, name: string): string {
  const key = name.trim().toLowerCase();
  return Object.hasOwn(attributes, key) ? oneLine(attributes[key] ?? '') : '';
}

/** Reads a list of `name` (the element's text), `name[attribute]` and, last, `name:value`. */
function capture(element: Element, kind: string): Pair[] {
  const pairs: Pair[] = [];
  const items = steer(element, kind)?.matchAll(/([^,:[]+)(?:\[([^\]]*)\]|:(.*))?/gs) ?? [];
  for (const [, name, attribute, inline] of items) {
    const value = oneLine(inline ?? (attribute ? attributeText(element, attribute) : textOf(element)));
    if (name.trim() && value) pairs.push([name.trim(), value]);
  }
  return pairs;
}

/** How many times an element's words count, if its owner said so. Pagefind's scale is quadratic. */
export function weightOf({ attributes }: Element): number | undefined {
  const own = attributes['data-search-weight'];
  const given = Number.parseFloat(own ?? attributes['data-pagefind-weight'] ?? '');
  if (!(given >= 0)) return undefined;
  return Math.min(MAX_WEIGHT, own === undefined ? given ** 2 : given);
}

/** Reads the owner's attributes. It removes what is ignored altogether, and turns indexed attributes into text. */
export function readSteering(roots: Element[]): Steering {
  const found: Steering = { bodies: [], ignored: [], defaults: [], meta: [], filters: [], sorts: [] };
  const visit = (element: Element, inBody: boolean): void => {
    const ignore = steer(element, 'ignore');
    if (ignore === 'all') {
      detach(element);
      return;
    }
    if (ignore !== undefined) found.ignored.push(element);
    const isBody = steer(element, 'body') !== undefined;
    if (isBody && !inBody) found.bodies.push(element);
    found.defaults.push(...capture(element, 'default-meta'));
    found.meta.push(...capture(element, 'meta'));
    found.filters.push(...capture(element, 'filter'));
    found.sorts.push(...capture(element, 'sort'));
    for (const child of element.children) {
      if (isElement(child) && child.name !== 'template') visit(child, inBody || isBody);
    }
    for (const name of steer(element, 'index-attrs')?.split(',').reverse() ?? []) {
      element.appendElement('p', {}).appendText(attributeText(element, name));
      element.children.unshift(...element.children.splice(-1));
    }
  };
  for (const root of roots) visit(root, false);
  return found;
}
