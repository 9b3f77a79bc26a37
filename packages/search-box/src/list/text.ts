import type { Excerpt } from '@thumbindex/client';
import { html } from 'lit';

const RIGHT_TO_LEFT = /[\u0590-\u08ff]/;

/** The text, with a `<mark>` around each range. */
export function marked({ text, marks }: Excerpt): unknown[] {
  const pieces: unknown[] = [];
  let done = 0;
  for (const [start, end] of marks) {
    pieces.push(text.slice(done, start), html`<mark part="mark">${text.slice(start, end)}</mark>`);
    done = end;
  }
  return [...pieces, text.slice(done)];
}

/** Drops words from the start until at most `lead` characters precede the first mark, so that clipping spares it. */
export function nearFirstMark({ text, marks }: Excerpt, lead: number): Excerpt {
  const first = marks[0]?.[0] ?? 0;
  if (first <= lead) return { text, marks };
  const space = text.slice(first - lead, first).search(/\s/);
  let cut = first - lead + space + 1;
  if (/[\udc00-\udfff]/.test(text[cut])) cut++;
  return { text: `…${text.slice(cut)}`, marks: marks.map(([start, end]) => [start - cut + 1, end - cut + 1]) };
}

/**
 * The direction of a result whose text starts with its title, or nothing to follow the page. `dir="auto"` would
 * turn an Arabic result around whenever its title began with a product's Latin name.
 */
export function directionOf(text: string): 'ltr' | 'rtl' | undefined {
  const first = text.search(RIGHT_TO_LEFT);
  if (first < 0) return 'ltr';
  return first === text.search(/\p{L}/u) ? 'rtl' : undefined;
}
