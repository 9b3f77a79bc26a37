/** What ranking uses unless the index or the query says otherwise. docs/ranking.md gives the reasons. */
export const DEFAULTS = {
  k1: 1.2,
  b: 0.75,
  /** What other forms of a word count, beside 1 for the word as typed. */
  stem: 0.7,
  prefix: 0.5,
  fuzzy: 0.4,
  synonym: 0.8,
  /** What two words side by side earn, as a share of a word of their mean IDF. */
  proximity: 0.5,
  /** What a compound typed whole earns, on top of its words. */
  compound: 1,
  /** What a page's second and third best sections add of their own score. */
  nextSections: [0.15, 0.05],
};
