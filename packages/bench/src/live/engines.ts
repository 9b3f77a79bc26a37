import type * as Thumbindex from '../../../core/src/public.js';
import type { FlexSearch, MiniSearch } from '../peer-types.js';
import { importPeer } from '../peers.js';

export type City = { id: number; name: string; region: string; country: string };
type Saved = Map<string, string | Uint8Array>;
type Eventually<T> = T | Promise<T>;

/** Searches give the ids of the ten best hits that have all the words. What an engine cannot do is absent. */
export interface LiveIndex {
  add(cities: City[]): void;
  update(cities: City[]): void;
  /** The last word is a prefix. */
  search(query: string): Eventually<number[]>;
  /** Allows one edit in a word. */
  searchWithTypos?(query: string): Eventually<number[]>;
  suggest?(query: string): Eventually<unknown[]>;
  /** Serialises into memory, so that no disk is timed. */
  save(): Eventually<Saved>;
}

export interface LiveEngine {
  create(): LiveIndex;
  open(saved: Saved): Eventually<LiveIndex>;
}

const LIMIT = 10;
const FIELDS = ['name', 'region', 'country'] as const;

async function thumbindex(): Promise<LiveEngine> {
  const built = new URL('../../../../dist/index.js', import.meta.url).href;
  const { createIndex, loadIndex }: typeof Thumbindex = await import(built);
  const storage = (saved: Saved): Thumbindex.Storage => ({
    read: async (name) => saved.get(name) as Uint8Array | undefined,
    write: async (name, bytes) => void saved.set(name, bytes),
  });
  const wrap = (index: Thumbindex.Index): LiveIndex => {
    const find = async (query: string, options: Thumbindex.SearchOptions): Promise<number[]> =>
      (await index.search(query, { limit: LIMIT, match: 'all', ...options })).hits.map((hit) => hit.id as number);
    return {
      add: (cities) => index.add(cities),
      update: (cities) => index.update(cities),
      search: (query) => find(query, { typos: false }),
      searchWithTypos: (query) => find(query, { prefix: false }),
      suggest: (query) => index.suggest(query),
      async save(): Promise<Saved> {
        const saved: Saved = new Map();
        await index.save(storage(saved));
        return saved;
      },
    };
  };
  return {
    // Place names have no stems, and the peers stem nothing by default.
    create: () => wrap(createIndex<Thumbindex.AnyRecord>({ fields: [...FIELDS], language: 'none' })),
    open: async (saved) => wrap(await loadIndex(storage(saved))),
  };
}

async function minisearch(): Promise<LiveEngine> {
  const { default: Index } = await importPeer('minisearch');
  const settings = { fields: FIELDS, storeFields: ['name'] };
  const isLast = (_: string, at: number, words: string[]): boolean => at === words.length - 1;
  const wrap = (index: MiniSearch): LiveIndex => {
    const find = (query: string, options: object): number[] =>
      index
        .search(query, { combineWith: 'AND', ...options })
        .slice(0, LIMIT)
        .map((hit) => hit.id);
    return {
      add: (cities) => index.addAll(cities),
      update(cities: City[]): void {
        for (const city of cities) index.replace(city);
      },
      search: (query) => find(query, { prefix: isLast }),
      searchWithTypos: (query) => find(query, { fuzzy: 1 }),
      suggest: (query) => index.autoSuggest(query),
      save: () => new Map([['index', JSON.stringify(index)]]),
    };
  };
  return {
    create: () => wrap(new Index(settings)),
    open: (saved) => wrap(Index.loadJSON(saved.get('index') as string, settings)),
  };
}

async function orama(): Promise<LiveEngine> {
  const { create, insert, update, search, save, load } = await importPeer('@orama/orama');
  const empty = (): object =>
    create({ schema: { name: 'string', region: 'string', country: 'string' }, sort: { enabled: false } });
  const wrap = (database: object): LiveIndex => {
    const find = (term: string, tolerance: number): number[] =>
      search(database, { term, tolerance, limit: LIMIT, threshold: 0 }).hits.map((hit) => Number(hit.id));
    return {
      add(cities: City[]): void {
        for (const city of cities) insert(database, { ...city, id: String(city.id) });
      },
      update(cities: City[]): void {
        for (const city of cities) update(database, String(city.id), { ...city, id: String(city.id) });
      },
      search: (query) => find(query, 0),
      searchWithTypos: (query) => find(query, 1),
      save: () => new Map([['index', JSON.stringify(save(database))]]),
    };
  };
  return {
    create: () => wrap(empty()),
    open(saved: Saved): LiveIndex {
      const database = empty();
      load(database, JSON.parse(saved.get('index') as string));
      return wrap(database);
    },
  };
}

async function flexsearch(): Promise<LiveEngine> {
  const { Index } = (await importPeer('flexsearch')).default;
  // Without `fastupdate`, each update scans the whole index. With it, `import` throws.
  const empty = (fastupdate: boolean): FlexSearch => new Index({ tokenize: 'forward', fastupdate });
  const text = ({ name, region, country }: City): string => `${name} ${region} ${country}`;
  const wrap = (index: FlexSearch): LiveIndex => ({
    add(cities: City[]): void {
      for (const city of cities) index.add(city.id, text(city));
    },
    update(cities: City[]): void {
      for (const city of cities) index.update(city.id, text(city));
    },
    search: (query) => index.search(query, { limit: LIMIT }),
    save(): Saved {
      const saved: Saved = new Map();
      index.export((key, value) => void saved.set(key, value));
      return saved;
    },
  });
  return {
    create: () => wrap(empty(true)),
    open(saved: Saved): LiveIndex {
      const index = empty(false);
      for (const [key, value] of saved) index.import(key, value as string);
      return wrap(index);
    },
  };
}

export const LIVE_ENGINES: Record<string, () => Promise<LiveEngine>> = { thumbindex, minisearch, orama, flexsearch };
