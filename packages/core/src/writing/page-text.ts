// Which of a page's text goes into which field, and how much the page counts as a whole.
import type { Document, Section } from '../schema/document.js';

/** Some values of one field. */
export interface FieldText {
  name: string;
  values: readonly string[];
  /** How many positions are left free between two values. */
  gap?: number;
  /** For the first value. */
  weights?: Section['weights'];
}

/** The name in `open(file, mode)`, and the rest. Its arguments would drown the name, and are found as text. */
function splitHeading(heading: string): [name: string, rest: string] {
  const at = heading.search(/(?<=\w)\(/);
  return at < 0 ? [heading, ''] : [heading.slice(0, at), heading.slice(at)];
}

export function sectionFields(
  { title }: Document,
  { heading, minor, trail, text, weights, links = [] }: Section,
): FieldText[] {
  const [name, rest] = splitHeading(heading === title && !trail.length ? '' : heading);
  return [
    { name: minor ? 'term' : 'heading', values: [name] },
    { name: 'text', values: [text, rest], gap: 1, weights },
    { name: 'trail', values: trail.slice(-1).map((parent) => splitHeading(parent)[0]) },
    { name: 'links', values: links, gap: 1 },
  ];
}

/** The words of the page's own name in its URL, without the folders that it shares with others. */
export function pathField({ url = '' }: Document): FieldText {
  const name = url.replace(/\/$/, '').split('/').pop() ?? '';
  const words = name.replace(/\.x?html?\b.*|%[\da-f]{2}/gi, ' ').match(/[a-z][a-z\d]{2,}/gi);
  return { name: 'path', values: words ? [words.join(' ')] : [] };
}

/** In hundredths. A page that others link to counts a little more, and one of very many sections a little less. */
export function priorOf({ sections = [] }: Document): number {
  if (!sections.length) return 100;
  const links = sections.reduce((sum, section) => sum + (section.links?.length ?? 0), 0);
  return 2 * Math.round(50 * (1 + 0.04 * Math.log(1 + links) - 0.02 * Math.log(sections.length)));
}
