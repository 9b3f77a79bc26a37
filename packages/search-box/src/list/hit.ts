import type { Excerpt, Hit } from '@thumbindex/client';
import { html, nothing, type TemplateResult } from 'lit';
import { ICONS, icon } from '../views/icons.js';
import type { Choice } from './choices.js';
import type { List } from './list.js';
import { directionOf, marked, nearFirstMark } from './text.js';

/** Returns what a result shows: a template made with `html`, a DOM node, or a string, which stays text. */
export type HitTemplate = (hit: Hit, tools: { html: typeof html; marked(excerpt: Excerpt): unknown }) => unknown;

/** How many characters may precede the first mark, for it to show on a phone in two lines or in part of one. */
const EXCERPT_LEAD = 56;
const SECTION_LEAD = 16;
/** The innermost headings say the most, and more of them would not fit a line. */
const TRAIL_LENGTH = 2;

export function hitView({ box }: List, hit: Hit, { text, trail }: Choice): unknown {
  const { excerpt, titleMarks } = hit;
  return (
    box.host.renderHit?.(hit, { html, marked }) ??
    html`
      ${titleView({ text, marks: titleMarks })} ${trailView(trail)}
      ${excerpt.text === text ? '' : excerptView(nearFirstMark(excerpt, EXCERPT_LEAD))}
    `
  );
}

export function sectionView({ text, trail, excerpt }: Choice): TemplateResult {
  const heading = trail.at(-1) ?? { text, marks: [] };
  return html`${trailView([heading])} ${excerpt && excerptView(nearFirstMark(excerpt, SECTION_LEAD))}`;
}

export function recentView({ box, recents }: List, { text, trail, url }: Choice): TemplateResult {
  const remove = (event: Event): void => {
    event.preventDefault();
    event.stopPropagation();
    recents.remove(url);
  };
  // An option cannot hold a button. The keyboard has Delete, and a screen reader the button that clears the list.
  return html`
    ${icon(ICONS.clock)}
    <div dir=${directionOf(text) ?? nothing}>${titleView({ text, marks: [] })} ${trailView(trail)}</div>
    <span class="remove" aria-hidden="true" title=${box.localizer.strings.remove} @click=${remove}>
      ${icon(ICONS.cross)}
    </span>
  `;
}

function titleView(title: Excerpt): TemplateResult {
  return html`<div class="title" part="title">${marked(title)}</div>`;
}

function trailView(trail: Excerpt[]): unknown {
  const headings = trail.slice(-TRAIL_LENGTH).map((heading) => html`<span>${marked(heading)}</span>`);
  return headings.length ? html`<div class="trail" part="trail">${headings}</div>` : '';
}

function excerptView(excerpt: Excerpt): unknown {
  return excerpt.text && html`<div class="excerpt" part="excerpt">${marked(excerpt)}</div>`;
}
