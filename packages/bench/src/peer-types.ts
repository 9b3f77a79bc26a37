// The parts of the peers that the benchmark calls. Their own types are not installed with the project.
type Key = string | number;

export interface MiniSearch {
  addAll(records: object[]): void;
  replace(record: object): void;
  search(query: string, options: object): { id: number }[];
  autoSuggest(query: string): { suggestion: string }[];
}

export interface FlexSearch {
  add(id: Key, text: string): void;
  update(id: Key, text: string): void;
  search(query: string, options: object): number[];
  export(write: (key: string, value: string) => void): void;
  import(key: string, value: string): void;
}

interface LunrBuilder {
  tokenizer: { separator: RegExp };
  field(name: string, options?: object): void;
  add(record: object): void;
}

interface Orama {
  create(options: object): object;
  insert(database: object, record: object): void;
  update(database: object, id: string, record: object): void;
  search(database: object, query: object): { hits: { id: string }[] };
  save(database: object): { docs: { docs: Record<string, Record<string, string>> } };
  load(database: object, data: unknown): void;
}

export interface HtmlNode {
  type: string;
  name?: string;
  data?: string;
  attribs: Record<string, string>;
  children?: HtmlNode[];
}

interface Selection {
  find(selector: string): Selection;
  children(selector: string): Selection;
  parents(selector: string): Selection;
  first(): Selection;
  prev(): Selection;
  remove(): void;
  text(): string;
  toArray(): HtmlNode[];
}

export type Cheerio = (what: string | HtmlNode) => Selection;

export interface Peers {
  '@orama/orama': Orama;
  cheerio: { load(html: Buffer): Cheerio };
  esbuild: { buildSync(options: object): void };
  flexsearch: { default: { Index: new (options: object) => FlexSearch } };
  lunr: { default(configure: (builder: LunrBuilder) => void): object };
  minisearch: { default: { new (options: object): MiniSearch; loadJSON(json: string, options: object): MiniSearch } };
}
