// Thumbindex indexes a change at the next query. So for every engine, a change or an open is timed up to the end of a
// query, which must find the record.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { sample } from '../random.js';
import type { Row } from '../results.js';
import { vocabulary } from '../scale/generator.js';
import { misspeller, unfinished } from '../slips.js';
import { mean, quantile, round } from '../statistics.js';
import type { City, LiveEngine, LiveIndex } from './engines.js';

const BULK_UPDATES = 1000;

async function timed<T>(work: () => T | Promise<T>): Promise<[ms: number, result: T]> {
  const started = performance.now();
  const result = await work();
  return [performance.now() - started, result];
}

async function bytesInUse(): Promise<number> {
  // Array buffers are freed a turn after the collection that finds them dead.
  for (let pass = 0; pass < 3; pass++) {
    (globalThis.gc as () => void)();
    await nextTurn();
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

async function mustFind(index: LiveIndex, { id, name }: City): Promise<void> {
  if (!(await index.search(name)).includes(id)) throw new Error(`A search for "${name}" does not find that record.`);
}

/** Gives each city a made-up name, long enough that a search for it finds no other. */
function renamed(cities: City[]): City[] {
  const names = vocabulary(cities.length * 100).filter((word) => word.length >= 10);
  return cities.map((city, at) => ({ ...city, name: names[at] }));
}

/** Times each query on a second pass. */
async function timeQueries(name: string, queries: string[], ask: (query: string) => unknown): Promise<Row> {
  for (const query of queries) await ask(query);
  const times: number[] = [];
  for (const query of queries) times.push((await timed(() => ask(query)))[0]);
  return { [`${name}P50`]: round(quantile(times, 0.5), 3), [`${name}P99`]: round(quantile(times, 0.99), 3) };
}

async function measureQueries(index: LiveIndex, cities: City[], count: number): Promise<Row> {
  // The peers fold accents in different ways or not at all, so only plain names are asked for.
  const wanted = sample(
    cities.filter(({ name }) => /^[A-Za-z ]{5,}$/.test(name)),
    count,
  );
  const names = wanted.map(({ name }) => name.toLowerCase());
  const foundShare = async (queries: string[], ask: LiveIndex['search']): Promise<number> => {
    let found = 0;
    for (const [at, query] of queries.entries()) if ((await ask(query)).includes(wanted[at].id)) found++;
    return round(found / queries.length, 2);
  };
  const prefixes = names.map(unfinished);
  const slips = names.map(misspeller());
  const { search, searchWithTypos, suggest } = index;
  return {
    ...(await timeQueries('prefix', prefixes, search)),
    prefixFound: await foundShare(prefixes, search),
    ...(searchWithTypos && (await timeQueries('typo', slips, searchWithTypos))),
    ...(searchWithTypos && { typoFound: await foundShare(slips, searchWithTypos) }),
    ...(suggest && (await timeQueries('suggest', prefixes, suggest))),
  };
}

async function measureUpdates(index: LiveIndex, singles: City[], batch: City[]): Promise<Row> {
  const update = async (cities: City[]): Promise<number> => {
    const [ms] = await timed(() => {
      index.update(cities);
      return mustFind(index, cities[0]);
    });
    return ms;
  };
  const times: number[] = [];
  for (const city of singles) times.push(await update([city]));
  // The mean, unlike a median, includes the occasional merge or vacuum.
  return { updateOneMs: round(mean(times), 3), updateBulkMs: round(await update(batch), 1) };
}

/** Needs `--expose-gc`. `count` is the number of queries of each kind, and of single updates. */
export async function measureEngine(engine: LiveEngine, source: City[], count: number): Promise<Row> {
  const [landmark, ...others] = renamed(source.slice(0, 1 + count + BULK_UPDATES));
  const cities = source.with(0, landmark);
  const singles = others.slice(0, Math.min(count, others.length >> 1));
  const batch = others.slice(singles.length);

  const baseline = await bytesInUse();
  const [addMs, index] = await timed(async () => {
    const created = engine.create();
    created.add(cities);
    await mustFind(created, landmark);
    return created;
  });
  const queries = await measureQueries(index, cities, count);
  // After the queries, so that whatever they cache is counted.
  const memoryMB = round(((await bytesInUse()) - baseline) / 1e6, 1);
  const updates = await measureUpdates(index, singles, batch);
  const [saveMs, saved] = await timed(index.save);
  const [openMs] = await timed(async () => mustFind(await engine.open(saved), batch[0]));
  const savedBytes = [...saved.values()].reduce((sum, part) => sum + Buffer.byteLength(part), 0);
  return {
    addMs: round(addMs),
    ...updates,
    ...queries,
    memoryMB,
    saveMs: round(saveMs),
    openMs: round(openMs),
    savedMB: round(savedBytes / 1e6, 2),
  };
}
