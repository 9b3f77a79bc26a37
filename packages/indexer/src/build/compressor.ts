import { promisify } from 'node:util';
import { constants, gzip } from 'node:zlib';

const MAX_IN_FLIGHT = 48;
const SYSTEM_BYTE = 9;
const UNKNOWN_SYSTEM = 255;

/** Gzips blocks on Node's thread pool while the caller goes on making the next ones. */
export class Compressor {
  private readonly inFlight = new Set<Promise<void>>();
  private failure?: { error: unknown };

  constructor(private readonly deliver: (name: string, packed: Uint8Array) => void) {}

  /** Waits only if many blocks are under way. Throws the failure of any earlier block. */
  async add(name: string, plain: Uint8Array): Promise<void> {
    if (this.inFlight.size >= MAX_IN_FLIGHT) await Promise.race(this.inFlight);
    if (this.failure) throw this.failure.error;
    const job: Promise<void> = compress(plain)
      .then((packed) => this.deliver(name, packed))
      .catch((error: unknown) => {
        this.failure ??= { error };
      })
      .finally(() => this.inFlight.delete(job));
    this.inFlight.add(job);
  }

  /** Resolves once nothing more will be delivered. */
  async settle(): Promise<void> {
    await Promise.all(this.inFlight);
  }

  async finish(): Promise<void> {
    await this.settle();
    if (this.failure) throw this.failure.error;
  }
}

async function compress(plain: Uint8Array): Promise<Uint8Array> {
  // With room for all the output, zlib finishes in one go and need not wait for the busy main thread.
  const chunkSize = Math.max(plain.length + 1024, constants.Z_DEFAULT_CHUNK);
  const packed = await promisify(gzip)(plain, { level: constants.Z_BEST_COMPRESSION, chunkSize });
  // The header names the operating system, which would make the bytes depend on the machine.
  packed[SYSTEM_BYTE] = UNKNOWN_SYSTEM;
  return packed;
}
