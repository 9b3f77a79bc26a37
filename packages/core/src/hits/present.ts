// From a ranked document to what a result list draws.
import type { Cover } from '../format/cover.js';
import type { StoredSection } from '../format/text-block.js';
import type { Excerpt, Hit, Passage, Range, TermMatch } from '../query/results.js';
import { type OpenShard, type Scope, shardOf } from '../query/scope.js';
import type { Ranked } from '../ranking/rank.js';
import type { StoredPassage } from '../segments/segment.js';
import { toExcerpt, worth } from './excerpt.js';
import { type Mark, type Marker, toRanges } from './marks.js';

/** How many sections further to look for text, when a section has none but a heading or the title. */
const LOOK_AHEAD = 3;

/** One value of one field. */
export interface FieldValue {
  field: string;
  item: number;
  text: string;
}

/** The text of a document as a whole, and of one of its sections. */
export function valuesOf({ snapshot }: OpenShard, cover: Cover, section?: StoredSection): FieldValue[] {
  const values = snapshot.schema.fields.flatMap(({ name }, at) =>
    cover.fields[at].map((text, item) => ({ field: name, item, text })),
  );
  if (section)
    values.push({ field: 'heading', item: 0, text: section[2] }, { field: 'text', item: 0, text: section[3] });
  return values;
}

export function marksIn(
  { snapshot, analyzers }: OpenShard,
  marker: Marker,
  field: string,
  text: string,
  forExcerpt?: boolean,
): Mark[] {
  const analyzer = analyzers[snapshot.schema.fields.findIndex(({ name }) => name === field)];
  return analyzer ? marker.find(text, field, analyzer, forExcerpt) : [];
}

/** A record's excerpt comes from the value that matches best, and not from its title if it has anything else. */
function recordExcerpt(shard: OpenShard, marker: Marker, cover: Cover): Excerpt {
  const values = valuesOf(shard, cover).filter(({ text }) => text);
  const others = values.filter(({ text }) => text !== cover.title);
  let best = { text: '', marks: [] as Mark[], value: -1 };
  for (const { field, text } of others.length ? others : values) {
    const marks = marksIn(shard, marker, field, text, true);
    const value = worth(marks) + Math.min(text.length, 100) / 1e6;
    if (value > best.value) best = { text, marks, value };
  }
  return toExcerpt(best.text, best.marks, false);
}

async function toPassage(
  shard: OpenShard,
  marker: Marker,
  document: number,
  number: number,
  { cover, section }: StoredPassage,
): Promise<Passage> {
  const { url } = cover;
  if (!section) return { url, trail: [], excerpt: recordExcerpt(shard, marker, cover) };

  const [anchor, outer, heading] = section;
  let text: string | undefined = section[3];
  for (let ahead = 1; (text === '' || text === cover.title) && ahead <= LOOK_AHEAD; ahead++) {
    text = (await shard.segment.passage(document, (number || 1) + ahead)).section?.[3];
  }
  const headings = [...outer, heading].filter((line, at) => line && (at > 0 || line !== cover.title));
  return {
    url: url && anchor && number && headings.length ? `${url}#${encodeURI(anchor).replaceAll('#', '%23')}` : url,
    trail: number
      ? headings.map((line) => ({ text: line, marks: toRanges(marksIn(shard, marker, 'heading', line)) }))
      : [],
    excerpt: toExcerpt(text ?? '', marksIn(shard, marker, 'text', text ?? '', true), true),
  };
}

function termMatches(shard: OpenShard, marker: Marker, values: FieldValue[]): TermMatch[] {
  return values.flatMap(({ field, item, text }) => {
    const marks = marksIn(shard, marker, field, text);
    return [...new Set(marks.map(({ term }) => term))].map((term) => {
      const offsets = new Map(
        marks.filter((mark) => mark.term === term).map(({ start, end }): [number, Range] => [start, [start, end]]),
      );
      return { term, field, item, offsets: [...offsets.values()] };
    });
  });
}

export async function present(scope: Scope, marker: Marker, ranked: Ranked): Promise<Hit> {
  const shard = shardOf(scope, ranked.document);
  const document = ranked.document - shard.base;
  const wanted = ranked.sections.slice(0, 1 + (scope.options.sections ?? 0));
  const stored = await Promise.all(wanted.map((number) => shard.segment.passage(document, number)));
  const [best, ...further] = await Promise.all(
    wanted.map((number, at) => toPassage(shard, marker, document, number, stored[at])),
  );
  const [{ cover, section }] = stored;
  const { title } = cover;
  const titleField = cover.fields.findIndex((values) => values[0] === title);
  const titleName = shard.snapshot.schema.fields[titleField]?.name;
  const hit: Hit = {
    id: cover.id,
    score: ranked.score,
    title,
    titleMarks: title ? toRanges(marksIn(shard, marker, titleName, title)) : [],
    url: best.url,
    trail: best.trail,
    excerpt: best.excerpt,
    // Passages of one long section share its link.
    sections: further.filter(
      ({ url }, at) => url !== best.url && further.findIndex((other) => other.url === url) === at,
    ),
    record: cover.record,
  };
  if (scope.sources.length > 1) hit.index = shard.source;
  if (scope.options.matches) hit.matches = termMatches(shard, marker, valuesOf(shard, cover, section));
  return hit;
}
