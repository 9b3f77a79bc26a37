import { distance } from 'fastest-levenshtein';

/** The remedy for an unknown name: the known one that it resembles, or else all of them. */
export function suggestName(unknown: string, known: readonly string[]): string {
  const bare = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');
  const [nearest] = known
    .map((name) => ({ name, edits: distance(bare(unknown), bare(name)) }))
    .sort((a, b) => a.edits - b.edits);
  return nearest && nearest.edits <= Math.max(2, nearest.name.length / 3)
    ? `Did you mean "${nearest.name}"?`
    : `Use one of: ${known.join(', ')}.`;
}
