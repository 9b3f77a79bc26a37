export type {
  Excerpt,
  Filter,
  Hit,
  Passage,
  Query,
  Searchable,
  SearchOptions,
  SearchResult,
  Suggestion,
  SuggestOptions,
} from '@thumbindex/core';
export { ThumbindexError } from '@thumbindex/core';
export { connect } from './page/connect.js';
export type { Client, ConnectOptions, DownloadOptions, IndexLocation, OfflineStatus } from './types.js';
