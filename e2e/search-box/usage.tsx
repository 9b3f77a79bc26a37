// Compiled against the built declarations, and never run.
import type { SearchBoxProps } from 'thumbindex/search-box';

declare global {
  namespace JSX {
    interface IntrinsicElements {
      'search-box': SearchBoxProps;
    }
  }
}

const box = document.createElement('search-box');
box.renderHit = (hit, { html, marked }) => html`${marked(hit.excerpt)}`;
box.addEventListener('search-results', ({ detail }) => detail.result.total.toFixed());
// @ts-expect-error A query has no result yet.
document.addEventListener('search-query', ({ detail }) => detail.result);

export const right = <search-box mode="dialog" limit={8} base-url="/" onsearch-select={({ detail }) => detail.url} />;
// @ts-expect-error There is no such mode.
export const wrong = <search-box mode="sidebar" />;
