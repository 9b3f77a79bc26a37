// What a pinned format holds. Between them, the two indexes use every kind of block.
import type { Document } from '../../packages/core/src/index.js';

type Topic = [heading: string, text: string];

function page(id: string, title: string, language: string, year: number, ...topics: Topic[]): Document {
  return {
    id,
    url: `/${id}`,
    title,
    language,
    fields: { title: [title] },
    record: { year },
    facets: { year: [year], craft: title.includes('ing') ? ['hand', 'bench'] : ['hand'] },
    sections: topics.map(([heading, text], at) => ({ heading, text, trail: [], anchor: `part-${at + 1}` })),
  };
}

const SHEETS = ['folio', 'quarto', 'octavo', 'sexto', 'duodecimo', 'broadside'];

const lasting = [
  page(
    'folding.html',
    'Folding sheets',
    'en',
    2019,
    ['Grain', 'Fold along the grain, so that the spine lies flat. Paper that is folded across it cracks.'],
    ['Signatures', 'Nest four folded sheets to make a signature. Press the signatures overnight.'],
  ),
  page(
    'sewing.html',
    'Sewing the spine',
    'en',
    2021,
    ['Kettle stitch', 'A kettle stitch ties each signature to the one below it. Wax the linen thread first.'],
    [
      'set_tension(level)',
      'The frame reads maxTension from bindery.toml, or from the flag --tension, if it is <= 1,000.',
    ],
  ),
  // Its one word is common enough to have its positions stored apart.
  page('proof.html', 'Proof of the type', 'en', 2021, ['Specimen', `${'ink '.repeat(4200)}dries slowly`]),
  page('leim.html', 'Leim und Kleister', 'de', 2020, [
    'Bücher',
    'Kleister aus Weizenstärke hält alte Bücher zusammen.',
  ]),
  page('washi.html', '和紙の修復', 'ja', 2022, ['材料', '破れたページは和紙と糊で直します。']),
  ...SHEETS.map((sheet, at) =>
    page(`${sheet}.html`, `The ${sheet}`, 'en', 2010 + at, ['Size', `A ${sheet} suits shelf ${at + 1} in the store.`]),
  ),
];

const glue = (text: string) => page('glue.html', 'Gluing up', 'en', 2023, ['Paste', text]);

/** The second is built on the first, and so has a segment of changes, and deletions. */
export const EDITIONS = [
  [
    ...lasting,
    glue('Brush on hide glue while it is warm.'),
    page('old.html', 'Staples', 'en', 1999, ['Rust', 'Avoid.']),
  ],
  [...lasting, glue('Brush on wheat paste, and let the spine dry under a weight.')],
];

/** A stand-in for a model: how often a text has each vowel. */
export const embed = (text: string) => [...'aeiou'].map((vowel) => text.split(vowel).length);

export const CATALOGUE = {
  fields: { title: { boost: 3 }, 'maker.name': {}, notes: {}, code: { keyword: true } },
  store: ['title', 'price', 'maker.name'],
  facets: ['price', 'tags'],
  boost: 'rank',
  stopWords: ['the'],
  synonyms: [['awl', 'bodkin']],
  vector: { dimensions: 3 },
};

export const TOOLS = [
  {
    id: 7,
    title: 'Bone folder',
    notes: ['Creases paper', 'Rubs down tape'],
    price: 9.5,
    tags: ['paper'],
    vector: [1, 0, 0],
  },
  { id: '007', title: 'Sewing awl', code: 'AW 12', price: 6, tags: ['thread', 'paper'], vector: [0, 1, 0.2] },
  { id: 'press', title: 'Nipping press', maker: { name: 'Østerby Støberi' }, price: 480, rank: 2, url: '/press' },
  { id: 'knife', title: 'Paring knife', notes: 'Thins the leather', price: 32, tags: ['leather'], vector: [0, 0, 1] },
  { id: 'shears', title: 'Paper shears', price: 21, tags: ['paper'] },
];
