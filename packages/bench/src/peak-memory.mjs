// Preloaded into a measured process, which then writes its peak resident bytes to file descriptor 3 as it ends.
import { readFileSync, writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

if (isMainThread) {
  process.on('exit', () => {
    // On Linux, maxRSS starts from the parent's size. VmHWM does not.
    const kibibytes =
      process.platform === 'linux'
        ? /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]
        : process.resourceUsage().maxRSS;
    writeSync(3, String(kibibytes * 1024));
  });
}
