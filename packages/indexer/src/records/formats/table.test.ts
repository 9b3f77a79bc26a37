import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { read, refusal } from '../testing/read.js';

const CLEAN = 'id,title,unit price\n007,"Café, crème",2\n008,Tea,3\n009,Water,1\n';
const RECORDS = [
  { id: '007', title: 'Café, crème', unit_price: '2' },
  { id: '008', title: 'Tea', unit_price: '3' },
  { id: '009', title: 'Water', unit_price: '1' },
];
const parted = (by: string) => CLEAN.replace(/,(?! )/g, by);

describe('a table as people save it', () => {
  it.each<[string, string | Uint8Array]>([
    ['clean', CLEAN],
    ['with a byte-order mark', `\ufeff${CLEAN}`],
    ['in UTF-16 with tabs', Buffer.from(`\ufeff${parted('\t')}`, 'utf16le')],
    ['in Windows-1252', Buffer.from(CLEAN, 'latin1')],
    ['with separate accents', CLEAN.normalize('NFD')],
    ['with Windows line ends', CLEAN.replaceAll('\n', '\r\n')],
    ['with old Mac line ends', CLEAN.replaceAll('\n', '\r')],
    ['with mixed line ends and no last one', CLEAN.replace('\n', '\r\n').trimEnd()],
    ['with semicolons and no quotes', parted(';').replaceAll('"', '')],
    ['with bars', parted('|')],
    ['with a sep= line', `sep=~\r\n${parted('~')}`],
    ['with a title', `Drinks, by price\n\n${CLEAN}`],
    ['with a padded title', `Drinks;;\n;;\n${parted(';')}`],
    ['with comments above', `# Exported: 1 May, 2024\n# Title, none\n${CLEAN}`],
    ['with groups above the header', `Details,,Values\n${CLEAN}`],
    ['with empty rows', `\n${CLEAN.replace('008', '\n   \n,,\n008')},,\n\n`],
    ['with a padded, re-cased header', CLEAN.replace('id,title,unit price', ' ID ,Title ,UNIT  Price')],
    ['with spaces around cells', parted(' , ')],
    ['with a delimiter after each row', CLEAN.replaceAll('\n', ',\n')],
    ['in a code fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
    ['joined from two files', CLEAN.replace('009', 'id,title,unit price\n009')],
  ])('reads the same %s', async (_, content) => {
    const { records, chosen } = await read({ 'a.CSV': content });
    expect(records).toEqual(RECORDS);
    expect(chosen).toEqual({
      id: 'id',
      title: 'title',
      fields: { title: { boost: 3 } },
      store: ['id', 'title', 'unit_price'],
    });
  });

  it('finds a header whose names it does not know, below a title', async () => {
    const { records, notes } = await read({
      'a.csv': 'Bericht, Mai;;\nOrt;Land;Fläche\nKöln;DE;405,2\nWien;AT;414,8\n',
    });
    expect(records[1]).toEqual({ id: 2, ort: 'Wien', land: 'AT', fläche: '414,8' });
    expect(notes).toContain('a.csv: the header is on line 2; "Bericht, Mai;;" above it is left out.');
  });

  it('is not misled by a list in every row, or by data that reads like a header', async () => {
    const { records } = await read({ 'a.csv': 'wort,arten\nname,a;b;c\nbaum,d;e;f\nhaus,g;h;i\n' });
    expect(records.map((record) => record.wort)).toEqual(['name', 'baum', 'haus']);
  });

  it('keeps quotes that are part of the text', async () => {
    const { records } = await read({ 'a.tsv': 'id\ttitle\n1\t5" nail\n2\t"Heroes" live\n3\t"""Two\nlines"" of it"\n' });
    expect(records.map((record) => record.title)).toEqual(['5" nail', '"Heroes" live', '"Two\nlines" of it']);
  });

  it('names unnamed and repeated columns, and treats __proto__ as any other', async () => {
    const { records, notes } = await read({ 'a.csv': ',title,Title,__proto__\n0,a,b,c\n' });
    expect(Object.entries(records[0])).toEqual([
      ['column_1', '0'],
      ['title', 'a'],
      ['title_3', 'b'],
      ['__proto__', 'c'],
      ['id', 1],
    ]);
    expect(notes).toContain('two columns are named "title"');
  });

  it('tells of short rows and of totals', async () => {
    const { notes } = await read({ 'a.csv': 'name,kind,price\nTea,hot,1\nIce,cold\nTotal,,1\n' });
    expect(notes).toContain('a.csv:3: the row has fewer cells');
    expect(notes).toContain('a.csv:4: the row looks like totals');
  });

  it('reads back any cells, with their lines, across chunks', async () => {
    const cell = fc
      .string({ unit: fc.constantFrom('a', 'é', ' ', '"', ',', ';', '\n', '\t'), maxLength: 12 })
      .map((text) => text.trim());
    await fc.assert(
      fc.asyncProperty(
        fc.array(cell, { minLength: 1 }),
        fc.constantFrom(',', ';', '\t'),
        fc.constantFrom('\n', '\r\n', '\r'),
        async (some, by, end) => {
          const cells = Array.from({ length: 2500 }, (_, row) => some[row % some.length]);
          const rows = cells.map((text, row) => [row, `"${text.replaceAll('"', '""')}"`, 'x'.repeat(110)].join(by));
          const { records, places } = await read({
            'a.csv': [`id${by}title${by}more`, ...rows].join('\n').replaceAll('\n', end),
          });
          expect(records.map((record) => record.title ?? '')).toEqual(cells);
          expect(places.at(-1)).toBe(`a.csv:${rows.slice(0, -1).join('\n').split('\n').length + 2}`);
        },
      ),
      { seed: 7, numRuns: 12 },
    );
  });
});

describe('a bad table', () => {
  it.each([
    ['id,title\n1,"two\r\nlines"\n2,Tea, green\n', /^INVALID_INPUT a.csv:4: The row has 3 cells.*"green".*Put quotes/],
    ['id,title\n1,Tea, green\n2,Tea, black\n', /^INVALID_INPUT a.csv:2: The row has 3 cells/],
    ['id,title\n1,Tea\n2,"Coffee\n3,Water\n', /^INVALID_INPUT a.csv:3: A cell starts with a quote that is not closed/],
    ['id,title\n1,"Tea\n2,"Coffee"\n', /^INVALID_INPUT a.csv:2: A cell starts with a quote that is not closed/],
    ['"id,title\n1,Tea\n', /^INVALID_INPUT a.csv:1: A cell starts with a quote/],
    ['1,Tea\n2,Coffee\n', /^INVALID_INPUT a.csv:1: The first row has "1".*Add a header/],
    ['id,title\n', /^NO_CONTENT There are no records in a.csv/],
    ['', /^NO_CONTENT/],
    ['PK\x03\x04rest', /^INVALID_INPUT a.csv: This is an archive.*export it as CSV/],
  ])('is refused with its place: %j', async (content, message) => {
    expect(await refusal({ 'a.csv': content })).toMatch(message);
  });

  it('is refused beyond the limits', async () => {
    expect(await refusal({ 'a.csv': `id,title\n1,"${'x'.repeat(17 << 20)}` })).toMatch(
      /^INPUT_LIMIT a.csv:2: .*a quote/,
    );
    expect(await refusal({ 'a.csv': `id${',a'.repeat(30_000)}\n` })).toMatch(/^INPUT_LIMIT a.csv:1: .*columns/);
  });
});
