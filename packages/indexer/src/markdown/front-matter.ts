import { ThumbindexError } from '@thumbindex/core';
import { parse as parseYaml } from 'yaml';

export type FrontMatter = Record<string, unknown>;

const YAML_BLOCK = /^\s*---[ \t]*\n((?:.*\n)*?)(?:---|\.\.\.)[ \t]*(?:\n|$)/;

/** Tells a block of settings from prose between two thematic breaks. */
const FIRST_KEY = /^(?:[ \t]*(?:#.*)?\n)*(?:$|[ \t]*(?:\{|["']?[\p{L}\d_-]+["']?[ \t]*:))/u;

function readYaml(source: string): unknown {
  try {
    // Every value stays as written, so that a slug such as 007 keeps its zeros.
    return parseYaml(source, { schema: 'failsafe', logLevel: 'error', uniqueKeys: false });
  } catch (cause) {
    const { message, linePos } = cause as Error & { linePos?: { line: number }[] };
    const line = (linePos?.[0].line ?? 1) + 1;
    throw new ThumbindexError(
      'INVALID_INPUT',
      `Its front matter is not valid YAML at line ${line} (${message.split(/ at line|\n/)[0]}).`,
      'Indent with spaces, and quote any value that holds a colon.',
      line,
      { cause },
    );
  }
}

/** Splits Markdown with `\n` line ends. The keys come back in lower case. */
export function splitFrontMatter(source: string): { data: FrontMatter; body: string } {
  const block = YAML_BLOCK.exec(source);
  if (!block || !FIRST_KEY.test(block[1])) return { data: {}, body: source };
  const entries = Object.entries(readYaml(block[1]) ?? {});
  const data = Object.fromEntries(
    entries.map(([key, value]: [string, unknown]): [string, unknown] => [key.toLowerCase(), value]),
  );
  return { data, body: source.slice(block[0].length) };
}

/** The values of a key that holds one or a list. */
export function valuesOf(data: FrontMatter, key: string): string[] {
  return [data[key]]
    .flat()
    .filter((value: unknown): boolean => typeof value !== 'object' && value !== undefined)
    .map((value: unknown): string => String(value).replace(/\s+/g, ' ').trim())
    .filter(Boolean);
}

export function flagOf(data: FrontMatter, key: string): boolean | undefined {
  const [value = ''] = valuesOf(data, key);
  if (/^(?:true|yes|on)$/i.test(value)) return true;
  return /^(?:false|no|off)$/i.test(value) ? false : undefined;
}
