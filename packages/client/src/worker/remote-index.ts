import { MANIFEST_FILE } from '@thumbindex/core';
import { databaseName, type Offer, type Target } from '../protocol.js';
import { Blocks } from '../storage/blocks.js';
import { Database, STORAGE_PATIENCE_MS } from '../storage/database.js';
import { readState, saveManifest } from '../storage/state.js';
import { type Build, type Copy, covers, openBuild } from './build.js';
import { loadOffline } from './chunks.js';
import { codeOf, isUnreachable, suggestsRedeploy } from './failure.js';
import { fetchVerified } from './network.js';
import { delay, ignore, within } from './timing.js';

/** How long a returning visitor waits to hear of a newer build, before the stored one answers. */
const GRACE_MS = 400;
/** How long the page's request for the manifest may take before the worker makes its own. */
const OFFER_PATIENCE_MS = 3000;
/** A tab that stays open looks for a new build at the first query after this long. */
const REVALIDATE_MS = 5 * 60_000;

/** Where a stored build can stand in, only a script too old for the host's is worth reporting. */
function reportOldScript(error: unknown): void {
  if (codeOf(error) === 'UNSUPPORTED_FORMAT') throw error;
}

/** An index on a host, and what this device has of it. It decides which build answers. */
export class RemoteIndex {
  readonly database: Database;
  readonly blocks: Blocks;
  /** The build that the host was last seen to have. It is set once `open` or `current` has resolved. */
  newest!: Build;
  copies: Copy[] = [];
  /** The copies failed to catch up with the newest build, as for lack of room. */
  copiesStalled = false;
  untidy = false;
  hasRecords = false;
  /** Rises whenever IndexedDB may hold something else than was last read. */
  storageEpoch = 0;
  private readonly otherTabs?: BroadcastChannel;
  private readonly awaitingOffer: ((offer: Offer) => void)[] = [];
  private restored?: Promise<unknown>;
  private checkedAt = 0;
  private checksStarted = 0;
  private checkAdopted = 0;

  constructor(
    readonly url: string,
    /** The connection that called last. Background work follows its language and its wish to save data. */
    public target: Target,
  ) {
    this.database = new Database(url, () => this.forgetStored());
    this.blocks = new Blocks(url, this.database);
    try {
      this.otherTabs = new BroadcastChannel(databaseName(url));
      this.otherTabs.onmessage = ({ data }: MessageEvent): void => {
        this.forgetStored();
        if (data === 'build') this.refresh().catch(ignore);
      };
    } catch {
      // Firefox refuses a channel where it refuses storage, and tabs then have nothing to share.
    }
  }

  /**
   * Learns the newest build, or settles for the stored one.
   * On a `firstTry` the page offers the manifest, and can still replace a script that is too old for it.
   */
  async open(firstTry: boolean): Promise<void> {
    const grace = delay(GRACE_MS);
    const checked = firstTry ? this.refreshFromOffer() : this.refresh();
    const settled = checked.catch(firstTry ? reportOldScript : ignore);
    await Promise.race([this.restore(), settled]);
    if (!this.newest) await this.restore();
    await (this.newest ? Promise.race([settled, grace]) : checked);
    this.keepUp();
  }

  offer(offer: Offer): void {
    if (offer.early) this.blocks.expect(offer.early);
    for (const resolve of this.awaitingOffer.splice(0)) resolve(offer);
  }

  /** Asks the host for its manifest, unless sound bytes are at hand. */
  async refresh(offered?: Uint8Array): Promise<void> {
    const check = ++this.checksStarted;
    this.checkedAt = Date.now();
    const build =
      this.tryBuild(offered) ??
      (await fetchVerified(this.url + MANIFEST_FILE, { cache: 'no-cache' }, 'INDEX_NOT_FOUND', (bytes) =>
        this.build(bytes),
      ));
    if (check < this.checkAdopted) return;
    this.checkAdopted = check;
    const changed = build !== this.newest;
    this.newest = build;
    this.remember(build).then(changed ? () => this.keepUp() : ignore);
  }

  /** The build that should answer: the offline copy while there is one, so that an update is atomic. */
  async current(language: string | undefined): Promise<Build> {
    if (!this.newest) await this.open(false);
    await this.restore();
    if (this.checkedAt && Date.now() - this.checkedAt > REVALIDATE_MS) this.refresh().then(() => this.keepUp(), ignore);
    // A copy that will not catch up is only the last resort.
    return (!this.copiesStalled && !this.target.saveData && this.copyFor(language)) || this.newest;
  }

  /** The build to try after `failed` could not give one of its blocks. It is `failed` if there is no other. */
  async alternative(failed: Build, error: unknown, language: string | undefined): Promise<Build> {
    if (suggestsRedeploy(error)) await this.refresh().catch(reportOldScript);
    else if (!isUnreachable(error)) return failed;
    return this.newest === failed ? (this.copyFor(language) ?? failed) : this.newest;
  }

  /** Resolves once what is in IndexedDB is known, or has been waited for long enough. */
  restore(): Promise<unknown> {
    this.restored ??= within(STORAGE_PATIENCE_MS, this.readStored().catch(ignore));
    return this.restored;
  }

  /** Tells this tab and the others that the copies or the records in IndexedDB have changed. */
  announce(): void {
    this.forgetStored();
    this.otherTabs?.postMessage('stored');
  }

  /** The build that a manifest describes, unless the bytes are damaged or of a newer format. */
  tryBuild(bytes: Uint8Array | undefined): Build | undefined {
    try {
      return bytes && this.build(bytes);
    } catch {
      return undefined;
    }
  }

  private copyFor(language: string | undefined): Build | undefined {
    return this.copies.find((copy) => covers(copy, language))?.build;
  }

  private async refreshFromOffer(): Promise<void> {
    const offer = await within(OFFER_PATIENCE_MS, new Promise<Offer>((resolve) => this.awaitingOffer.push(resolve)));
    if (offer?.firstVisit && !this.newest && !this.storageEpoch) {
      this.blocks.knownEmpty = true;
      this.restored = Promise.resolve();
    }
    await this.refresh(offer?.bytes);
  }

  /** Updates copies and evicts unused blocks in the background, if there may be such work. It never rejects. */
  private async keepUp(): Promise<void> {
    await this.restore();
    if (!this.untidy && !this.copies.length) return;
    loadOffline()
      .then(({ upkeep }) => upkeep(this))
      .catch(ignore);
  }

  private forgetStored(): void {
    this.storageEpoch++;
    this.restored = undefined;
    this.blocks.knownEmpty = false;
  }

  private async readStored(): Promise<void> {
    const connection = await this.database.connection();
    if (!connection) return;
    const { manifest, copies = [], untidy = false, hasRecords } = await readState(connection);
    this.newest ??= this.tryBuild(manifest) as Build;
    this.untidy = untidy;
    this.hasRecords ||= hasRecords;
    this.copies = copies.flatMap(({ manifest, language }) => {
      const build = this.tryBuild(manifest);
      return build ? { build, language } : [];
    });
    this.newest ??= this.copies[0]?.build;
  }

  private async remember(build: Build): Promise<void> {
    const connection = await this.database.connection();
    if (connection && (await saveManifest(connection, build.bytes).catch(ignore))) {
      this.untidy = true;
      this.otherTabs?.postMessage('build');
    }
  }

  private build(bytes: Uint8Array): Build {
    return openBuild(bytes, this.url, this.blocks, [this.newest, ...this.copies.map((copy) => copy.build)]);
  }
}
