import { isUnreachable } from '../worker/failure.js';
import type { RemoteIndex } from '../worker/remote-index.js';
import { ignore } from '../worker/timing.js';
import { Turns } from '../worker/turns.js';
import { loadCode } from './contents.js';
import { download } from './download.js';
import { evict } from './evict.js';

const turns = new Turns();

async function updateCopies(index: RemoteIndex): Promise<void> {
  for (const { build, language } of index.copies) {
    await loadCode(build, language).catch(ignore);
    await index.restore();
    const cleared = !index.copies.some((copy) => copy.language === language);
    if (cleared || build === index.newest || index.target.saveData) continue;
    await download([index], { language, background: true }).catch((error) => {
      // A network that comes back cures its own failures. After any other, the copy would be stale for good.
      if (!isUnreachable(error)) index.copiesStalled = true;
    });
  }
}

/** Brings the offline copies up to the newest build, then evicts what no build in use names. */
export function upkeep(index: RemoteIndex): Promise<void> {
  return turns.take(index, async () => {
    await index.restore();
    await updateCopies(index);
    await evict(index).catch(ignore);
  });
}
