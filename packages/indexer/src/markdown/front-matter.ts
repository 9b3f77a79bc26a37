import { ThumbindexError } from '@thumbindex/core';
import { parse as parseToml, type TomlError } from 'smol-toml';
import { parse as parseYaml, type YAMLError } from 'yaml';

export type FrontMatter = Record<string, unknown>;

const YAML_BLOCK = /^\s*---[ \t]*\n((?:.*\n)*?)(?:---|\.\.\.)[ \t]*(?:\n|$)/;
const TOML_BLOCK = /^\s*\+{3}[ \t]*\n((?:.*\n)*?)\+{3}[ \t]*(?:\n|$)/;

/** Tells a block of settings from prose between two thematic breaks. */
const FIRST_KEY = /^(?:[ \t]*(?:#.*)?\n)*(?:$|[ \t]*(?:\{|["']?[\p{L}\d_-]+["']?[ \t]*:))/u;

/** `line` counts from the opening fence. */
function invalid(format: string, cause: unknown, line: number, remedy: string): ThumbindexError {
  const [detail] = (cause as Error).message.split(/ at line|\n/);
  const problem = `Its front matter is not valid ${format} at line ${line + 1} (${detail}).`;
  return new ThumbindexError('INVALID_INPUT', problem, remedy, line + 1, { cause });
}

function readYaml(source: string): unknown {
  try {
    // Every value stays as written, so that a slug such as 007 keeps its zeros.
    return parseYaml(source, { schema: 'failsafe', logLevel: 'error', uniqueKeys: false });
  } catch (cause) {
    const line = (cause as YAMLError).linePos?.[0].line ?? 1;
    throw invalid('YAML', cause, line, 'Indent with spaces, and quote any value that holds a colon.');
  }
}

function readToml(source: string): unknown {
  try {
    return parseToml(source);
  } catch (cause) {
    throw invalid('TOML', cause, (cause as TomlError).line, 'Write each line as key = "value".');
  }
}

function findBlock(source: string): [length: number, data: unknown] {
  const toml = TOML_BLOCK.exec(source);
  if (toml) return [toml[0].length, readToml(toml[1])];
  const yaml = YAML_BLOCK.exec(source);
  return yaml && FIRST_KEY.test(yaml[1]) ? [yaml[0].length, readYaml(yaml[1])] : [0, {}];
}

/** Splits Markdown with `\n` line ends. The keys come back in lower case. */
export function splitFrontMatter(source: string): { data: FrontMatter; body: string } {
  const [length, data] = findBlock(source);
  const entries = Object.entries(data ?? {}).map(([key, value]: [string, unknown]): [string, unknown] => [
    key.toLowerCase(),
    value,
  ]);
  return { data: Object.fromEntries(entries), body: source.slice(length) };
}

/** The values of a key that holds one or a list. */
export function valuesOf(data: FrontMatter, key: string): string[] {
  return [data[key]]
    .flat()
    .map((value: unknown): unknown => (value instanceof Date ? value.toISOString() : value))
    .filter((value: unknown): boolean => typeof value !== 'object' && value !== undefined)
    .map((value: unknown): string => String(value).replace(/\s+/g, ' ').trim())
    .filter(Boolean);
}

export function flagOf(data: FrontMatter, key: string): boolean | undefined {
  const [value = ''] = valuesOf(data, key);
  if (/^(?:true|yes|on)$/i.test(value)) return true;
  return /^(?:false|no|off)$/i.test(value) ? false : undefined;
}
