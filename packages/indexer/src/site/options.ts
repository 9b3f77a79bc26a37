import type { Document } from '@thumbindex/core';

/** What a thread needs to read a file. It survives a structured clone. */
export interface FileOptions {
  /** What precedes each page's path in its URL. Default `/`. */
  baseUrl?: string;
  /** A selector for the content of each page. */
  root?: string;
  excludeSelectors?: string[];
  /** For files that are neither UTF-8 nor marked by a byte-order mark. */
  encoding?: string;
  /** Where a Markdown file is served, such as `docs/{path}.html`. */
  urlPattern?: string;
}

export interface SiteOptions extends FileOptions {
  /** Globs, relative to the folder. */
  include?: string[];
  exclude?: string[];
  includeNoindex?: boolean;
  /** For pages that declare none. */
  language?: string;
  /** The output folder, which is not read. */
  skipFolder?: string;
  onProgress?(done: number, total: number): void;
  signal?: AbortSignal;
}

export interface Site {
  documents: Document[];
  /** The files that were left out, by reason. */
  skipped: Record<string, string[]>;
  warnings: string[];
}
