import { store } from '../device-storage.js';
import type { Choice } from '../list/choices.js';
import { HANDOFF_KEY, type Handoff } from './handoff.js';
import { land } from './landing.js';

/** Leaves a result's marked words for the page that it opens. */
export function leaveWords({ url, trail, excerpt, hit, text }: Choice, newTab: boolean): void {
  if (!url || !hit || !excerpt) return;
  const passages = [excerpt, ...trail, { text, marks: hit.titleMarks }];
  const words = passages.flatMap((passage) => passage.marks.map((range) => passage.text.slice(...range)));
  store(HANDOFF_KEY, { url, words, time: Date.now() } satisfies Handoff);
  // A link within this page, or one that a router takes, arrives without loading the element again.
  if (!newTab) land();
}
