import type { Hit } from '@thumbindex/core';
import type { Target } from '../protocol.js';

/** What goes before an index's root-relative links. `mount` is where the index folder lies within its site. */
export function linkPrefix(indexUrl: string, mount: string | undefined, { baseUrl, origin }: Target): string {
  if (baseUrl !== undefined) return baseUrl.replace(/\/$/, '');
  const own = new URL(indexUrl).origin;
  const root = mount && indexUrl.endsWith(mount) ? indexUrl.slice(0, -mount.length) : own;
  return own === origin ? root.slice(own.length) : root;
}

export function prefixLinks(hit: Hit, prefix: string): void {
  for (const passage of [hit, ...hit.sections]) {
    if (passage.url && /^\/(?!\/)/.test(passage.url)) passage.url = prefix + passage.url;
  }
}
