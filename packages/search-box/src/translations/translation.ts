/** The strings of the interface in one language. */
export interface Translation {
  /** The placeholder, and the name of the input and the dialog. */
  search: string;
  /** Empties the input, the recent choices or the filters. */
  clear: string;
  close: string;
  loading: string;
  /** By the plural categories of `Intl.PluralRules`, with `{count}` for the number. */
  results: Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };
  /** With `{query}` for the corrected query. */
  corrected: string;
  /** With `{query}` for the query. */
  empty: string;
  emptyHint: string;
  offline: string;
  offlineHint: string;
  error: string;
  retry: string;
  recent: string;
  /** Removes one recent choice. */
  remove: string;
  suggestions: string;
  more: string;
  /** What the arrow keys and Enter do. */
  move: string;
  open: string;
  filters: string;
  /** Unfolds and folds the values of a facet. */
  showAll: string;
  showFewer: string;
  sort: string;
  relevance: string;
}
