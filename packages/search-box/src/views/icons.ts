import { html, type TemplateResult } from 'lit';

/** Strokes on a 20 by 20 grid. */
export const ICONS = {
  search: 'M9 3a6 6 0 100 12A6 6 0 009 3m4.5 10.5l4 4',
  spinner: 'M10 3a7 7 0 107 7',
  cross: 'M5.5 5.5l9 9m0-9l-9 9',
  clock: 'M10 3a7 7 0 100 14 7 7 0 000-14m0 3.5V10l2.5 2',
  offline: 'M3 3l14 14M2 8a12 12 0 013-2m4-1a12 12 0 019 3M5 11.5a8 8 0 014-2M10 15v.1',
  error: 'M10 3a7 7 0 100 14 7 7 0 000-14m0 3.5v4m0 3v.1',
};

export function icon(path: string, className: string = ''): TemplateResult {
  return html`<svg class=${className} viewBox="0 0 20 20" aria-hidden="true"><path d=${path}></path></svg>`;
}
