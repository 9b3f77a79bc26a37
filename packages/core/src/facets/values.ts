// Facet values come from HTML attributes, CSV cells and URLs as well as from typed records, so text that spells a
// number or an ISO 8601 date is compared as one.
import type { FilterValue } from '../query/options.js';

const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const DATE = /^\d{4}-\d\d-\d\d(?:([T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[-+]\d\d:?\d\d)?)?$/;

export const isDate = (value: FilterValue): boolean => value instanceof Date || DATE.test(String(value));

/** A number for whatever spells one or is a date, and else the text. */
export function comparable(value: FilterValue): number | string {
  if (typeof value !== 'string') return Number(value);
  if (NUMBER.test(value)) return Number(value);
  const date = DATE.exec(value);
  if (!date) return value;
  // A time with no zone is UTC, so that the builder and every visitor read it alike.
  const time = Date.parse(`${value.slice(0, 10)}T${date[1]?.slice(1) ?? '00:00'}${date[2] ?? 'Z'}`);
  return Number.isNaN(time) ? value : time;
}

/** The strings "7" and "007" differ, but either equals the number 7. */
export function isSame(one: FilterValue, other: FilterValue): boolean {
  if (one === other) return true;
  if (typeof one === 'boolean' || typeof other === 'boolean') return String(one) === String(other);
  if (typeof one === 'string' && typeof other === 'string' && !DATE.test(other)) return false;
  return comparable(one) === comparable(other);
}

const collator = new Intl.Collator('en', { numeric: true });

/** Numbers and dates come before text. */
export function compareValues(one: number | string, other: number | string): number {
  if (typeof one === 'number') return typeof other === 'number' ? one - other : -1;
  return typeof other === 'number' ? 1 : collator.compare(one, other);
}
