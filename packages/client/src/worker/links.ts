import type { Hit } from '@thumbindex/core';
import type { Target } from '../protocol.js';

/** What goes before an index's root-relative links. `mount` is where the index folder lies within its site. */
export function linkPrefix(indexUrl: string, mount: string | undefined, { baseUrl, origin, indexes }: Target): string {
  if (baseUrl !== undefined) return baseUrl.replace(/\/$/, '');
  const own = new URL(indexUrl).origin;
  if (mount && indexUrl.endsWith(mount)) return indexUrl.slice(own === origin ? own.length : 0, -mount.length);
  // A foreign index that is not known to lie in its site: alone, it is on a CDN; among several, it is another site's.
  return own !== origin && indexes.length > 1 ? own : '';
}

export function prefixLinks(hit: Hit, prefix: string): void {
  for (const passage of [hit, ...hit.sections]) {
    if (passage.url && /^\/(?!\/)/.test(passage.url)) passage.url = prefix + passage.url;
  }
}
