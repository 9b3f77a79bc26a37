import type { Id } from '../schema/document.js';
import type { AnyRecord } from '../schema/options.js';
import type { MatchOptions, Query, SearchOptions, SuggestOptions } from './options.js';
import type { Searchable, SearchResult, Suggestion } from './results.js';
import { openScope, type Source } from './scope.js';
import { search } from './search.js';

/** Answers queries from whatever `current` gives when each begins, so that no answer mixes two states. */
export class Searcher implements Searchable {
  constructor(readonly current: () => Promise<Source[]>) {}

  async search(query: Query, options: SearchOptions = {}): Promise<SearchResult> {
    return search(await openScope(await this.current(), options), query);
  }

  async suggest(query: string, options: SuggestOptions = {}): Promise<Suggestion[]> {
    const [sources, { suggest }] = await Promise.all([this.current(), import('../suggest/suggest.js')]);
    return suggest(await openScope(sources, options), query);
  }

  async ids(query: Query, options: MatchOptions = {}): Promise<Id[]> {
    const [sources, { matchingIds }] = await Promise.all([this.current(), import('./by-id.js')]);
    return matchingIds(await openScope(sources, options), query);
  }

  async get(id: Id): Promise<AnyRecord | undefined> {
    const [sources, { getRecord }] = await Promise.all([this.current(), import('./by-id.js')]);
    return getRecord(sources, id);
  }
}

export const createSearcher = (current: () => Promise<Source[]>): Searchable => new Searcher(current);
