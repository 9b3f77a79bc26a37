function discountedGain(grades: number[]): number {
  return grades.slice(0, 10).reduce((sum, grade, rank) => sum + grade / Math.log2(rank + 2), 0);
}

/** nDCG over the first ten distinct pages. */
export function ndcg(pages: string[], grades: Record<string, number>): number {
  const ideal = Object.values(grades).sort((a, b) => b - a);
  return discountedGain([...new Set(pages)].map((page) => grades[page] ?? 0)) / discountedGain(ideal);
}
