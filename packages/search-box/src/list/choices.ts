import type { Excerpt, Hit, Passage } from '@thumbindex/client';
import type { Session } from '../controllers/session.js';
import { safeUrl } from './links.js';
import type { Recent } from './recents.js';

/** One option of the listbox. */
export interface Choice {
  kind: 'hit' | 'section' | 'recent' | 'more' | 'suggestion';
  /** A title, or a suggested query. */
  text: string;
  /** Absolute, and safe to follow. */
  url?: string;
  trail: Excerpt[];
  excerpt?: Excerpt;
  hit?: Hit;
}

export function recentChoices(recents: Recent[]): Choice[] {
  return recents.map(({ title, trail, url }) => ({
    kind: 'recent',
    text: title,
    url: safeUrl(url),
    trail: trail.map((text) => ({ text, marks: [] })),
  }));
}

/** The options for an answer, in the order that the arrow keys visit them. */
export function resultChoices({ result, suggestions, answered }: Session): Choice[] {
  if (!result?.hits.length) return [];
  const choices = result.hits.flatMap((hit) => [
    passageChoice('hit', hit, hit),
    ...hit.sections.map((section) => passageChoice('section', hit, section)),
  ]);
  if (result.total > result.hits.length) choices.push({ kind: 'more', text: '', trail: [] });
  const typed = answered.trim().toLowerCase();
  for (const text of suggestions) {
    if (text.toLowerCase() !== typed) choices.push({ kind: 'suggestion', text, trail: [] });
  }
  return choices;
}

/** What the best suggestion that continues `query` adds to it. */
export function completionOf(query: string, suggestions: string[]): string {
  const typed = query.toLowerCase();
  const continued = suggestions.find((text) => text.slice(0, query.length).toLowerCase() === typed);
  return continued?.slice(query.length) ?? '';
}

function passageChoice(kind: 'hit' | 'section', hit: Hit, { url, trail, excerpt }: Passage): Choice {
  return { kind, text: hit.title || String(hit.id), url: safeUrl(url), trail, excerpt, hit };
}
