// The package's main entry. What it exports is promised for good.
export type { Extensions, Phase, Stage, Token, Tokenizer } from './analysis/token.js';
export { type ErrorCode, ThumbindexError } from './errors.js';
export type { Index } from './live/index-type.js';
export { createIndex, loadIndex } from './live/open.js';
export { combineIndexes } from './query/combine.js';
export type {
  Condition,
  Feature,
  Filter,
  FilterValue,
  MatchOptions,
  Query,
  QueryNode,
  RankingOptions,
  SearchOptions,
  SuggestOptions,
} from './query/options.js';
export type * from './query/results.js';
export type { FacetValue, Id, Vector } from './schema/document.js';
export type { AnyRecord, FieldOptions, IndexOptions, Path, PipelineEdit, VectorOptions } from './schema/options.js';
export type { Storage } from './segments/storage.js';
