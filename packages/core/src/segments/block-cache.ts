/** Decoded blocks take about this many times their plain bytes. */
const EXPANSION = 8;
const BUDGET_BYTES = 48 * 2 ** 20;

interface Entry {
  value: Promise<unknown>;
  size: number;
  used: boolean;
}

/** Decoded blocks, within a budget. A block that was used since it was last passed over gets a second chance. */
export class BlockCache {
  private readonly entries = new Map<string, Entry>();
  private size = 0;

  constructor(private readonly budget: number = BUDGET_BYTES) {}

  /** Callers share a read that is under way. A failure is not kept. */
  load<Value>(key: string, read: () => Promise<Uint8Array>, decode: (plain: Uint8Array) => Value): Promise<Value> {
    const known = this.entries.get(key);
    if (known) {
      known.used = true;
      return known.value as Promise<Value>;
    }
    const value = read().then((plain) => {
      const decoded = decode(plain);
      this.evict(plain.length * EXPANSION);
      entry.size = plain.length * EXPANSION;
      this.size += entry.size;
      return decoded;
    });
    const entry: Entry = { value, size: 0, used: false };
    this.entries.set(key, entry);
    value.catch(() => this.entries.delete(key));
    return value;
  }

  forget(key: string): void {
    const size = this.entries.get(key)?.size;
    // A read under way has no size yet, and is left to finish.
    if (!size) return;
    this.size -= size;
    this.entries.delete(key);
  }

  private evict(wanted: number): void {
    for (const [key, entry] of this.entries) {
      if (this.size + wanted <= this.budget) return;
      if (!entry.size) continue;
      this.entries.delete(key);
      if (entry.used) this.entries.set(key, entry);
      else this.size -= entry.size;
      entry.used = false;
    }
  }
}
