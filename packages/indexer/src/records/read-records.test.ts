import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { SAMPLE_RECORDS } from './columns/survey.js';
import { formatOf } from './formats/text.js';
import { readRecords } from './index.js';
import { read, refusal } from './testing/read.js';

const BOOK = {
  ID: 1,
  Link: '/zen',
  Name: 'Zen',
  author: { name: 'Ann', born: 1950 },
  body: 'word '.repeat(100),
  year: 2020,
  cover: 'https://example.com/a.png',
};
const BOOKS = { 'a.json': JSON.stringify([BOOK]) };

describe('choosing columns', () => {
  it('needs no settings, and says what it chose', async () => {
    const { chosen, notes, records } = await read(BOOKS);
    expect(chosen).toEqual({
      id: 'id',
      url: 'Link',
      title: 'Name',
      fields: { Name: { boost: 3 }, 'author.name': {}, body: {} },
      store: ['Link', 'Name', 'author', 'cover', 'id', 'year'],
    });
    expect(records[0].id).toBe(1);
    expect(notes).toContain('id: id; url: Link; title: Name.');
    expect(notes).toContain('Searched: Name, author.name, body.');
  });

  it('finds a title within a wrapper, or else takes the first short text', async () => {
    const features = '{"features":[{"type":"Feature","properties":{"name":"Oslo"}}]}';
    expect((await read({ 'a.geojson': features })).chosen.title).toBe('properties.name');
    expect((await read({ 'a.csv': 'size,word,kind\n1,tea,drink' })).chosen.title).toBe('word');
  });

  it('publishes no column beyond those named, once the fields are named', async () => {
    const { chosen, notes } = await read(BOOKS, { fields: ['body'] });
    expect(chosen.store).toEqual(['Link', 'Name', 'id']);
    expect(notes).toContain('Neither searched nor returned: author, cover, year.');
  });

  it("finds a column under the user's spelling", async () => {
    const { records } = await read(
      { 'a.csv': 'Product Name,UNIT PRICE\nTea,2' },
      { title: 'productName', facets: ['Unit Price'] },
    );
    expect(records[0]).toMatchObject({ productName: 'Tea', 'Unit Price': 2 });
  });

  it('refuses a name that is mistyped or indispensable, and tells of others', async () => {
    expect(await refusal(BOOKS, { facets: ['yeas'] })).toMatch(/^UNKNOWN_FIELD .*"yeas". Did you mean "year"/);
    expect(await refusal(BOOKS, { id: 'number' })).toMatch(/^UNKNOWN_FIELD .*Choose from Link, Name/);
    expect(await refusal(BOOKS, { fields: ['summary'] })).toMatch(/^UNKNOWN_FIELD/);
    expect(await refusal(BOOKS, { title: 'nmae' })).toMatch(/Did you mean "Name"/);
    expect(await refusal({ 'a.csv': 'name,Unit Price\nTea,2' }, { facets: ['price'] })).toMatch(/mean "unit_price"/);
    expect((await read(BOOKS, { facets: ['publisher'] })).warnings).toEqual([
      expect.stringContaining('no value for "publisher"'),
    ]);
    expect(await refusal({ 'a.csv': 'x,y\n1,2' })).toMatch(/^NO_CONTENT None of the columns x, y holds text/);
  });

  it("takes a product's URL, not its picture's, and tells of a facet that may be a list", async () => {
    const table = 'name,Image URL,Product URL,tags\nHat,/h.png,/hat,"wool, hiking"\nBoot,/b.png,/boot,hiking';
    const { chosen, notes } = await read({ 'a.csv': table }, { facets: ['tags'] });
    expect(chosen.url).toBe('product_url');
    expect(notes).toContain('--facet-types tags=list');
  });

  it('tells what to do with a single page', async () => {
    expect(await refusal({ 'index.html': '<p>Hello</p>' })).toMatch(/Name its folder/);
  });

  it('refuses options that mean nothing', async () => {
    expect(await refusal(BOOKS, { dateOrder: 'us' as 'mdy' })).toMatch(/^INVALID_OPTION .*"dmy", "mdy", "ymd"/);
    expect(await refusal(BOOKS, { delimiter: '::' })).toMatch(/^INVALID_OPTION/);
    expect(await refusal(BOOKS, { facetTypes: { year: 'text' } })).toMatch(/^INVALID_OPTION .*not a facet/);
  });

  it('tells of a column that only late records have', async () => {
    const lines = `${'{"title":"a"}\n'.repeat(SAMPLE_RECORDS)}{"title":"b","remark":"late"}`;
    expect((await read({ 'a.jsonl': lines })).notes).toContain(
      'a.jsonl: left out, being empty in the first 10,000 records: remark.',
    );
  });

  it('joins inputs that name their columns differently', async () => {
    const { chosen, records } = await read(
      { 'a.csv': 'ID,Title,URL\n1,Tea,/t', 'b.jsonl': '{"_id":"x","name":"Ice","link":"/i"}' },
      {},
      [[{ TITLE: 'Air' }]],
    );
    expect(chosen.fields).toEqual({ title: { boost: 3 } });
    expect(records).toMatchObject([
      { id: '1', title: 'Tea', url: '/t' },
      { id: 'x', title: 'Ice', url: '/i' },
      { id: '#3', title: 'Air' },
    ]);
  });
});

describe('ids', () => {
  it('are URLs where there is no id column, else positions', async () => {
    const { records } = await read({ 'a.csv': 'title,url\na,/a\nb,/a\nc,\n' });
    expect(records.map((record) => record.id)).toEqual(['/a', 2, 3]);
  });

  it('come from a key column only if no value repeats', async () => {
    expect((await read({ 'a.csv': 'shop_id,sku,name\n1,A-1,Tea\n1,A-2,Ice' })).chosen.id).toBe('sku');
  });

  it('must be there, and differ', async () => {
    expect(await refusal({ 'a.csv': 'id,title\n1,a\n,b' })).toMatch(
      /^INVALID_RECORD a.csv:3: The record has no id in "id"/,
    );
    expect(await refusal({ 'a.jsonl': '{"id":[1],"title":"a"}' })).toMatch(
      /^INVALID_RECORD a.jsonl:1: .*not one string or number/,
    );
    expect(await refusal({ 'a.csv': 'id,title\n07,a\n7,b', 'b.jsonl': '{"id":7}' })).toMatch(
      /^DUPLICATE_ID b.jsonl:1: The id "7" in "id" is also that of a.csv:3/,
    );
  });
});

describe('files', () => {
  it('are known by their extension, in any case', () => {
    expect(['a.CSV', 'a.b.jsonl.GZ', 'a.xml.gz', 'a.tsv'].map(formatOf)).toEqual(['csv', 'jsonl', 'xml', 'tsv']);
    expect(['a.gz', 'csv', 'a.html', 'a.constructor'].filter(formatOf)).toEqual([]);
  });

  it('are unpacked by their content, whatever their name', async () => {
    const text = 'id,title\n1,Tea\n';
    for (const files of [{ 'a.csv.gz': gzipSync(text) }, { 'a.csv': gzipSync(text) }, { 'a.csv.gz': text }]) {
      expect((await read(files)).records).toEqual([{ id: '1', title: 'Tea' }]);
    }
  });

  it.each([
    ['windows-1251', 'd0eee7e0', 'Роза'],
    ['gbk', 'c3b5b9e5', '玫瑰'],
    ['shift_jis', '836f83898389', 'バララ'],
  ])('in %s are not taken for Windows-1252', async (encoding, hex, title) => {
    const files = { 'a.csv': Buffer.concat([Buffer.from('id,title\n1,'), Buffer.from(hex, 'hex')]) };
    expect(await refusal(files)).toMatch(/^INVALID_INPUT a.csv:2: .*--encoding/);
    expect((await read(files, { encoding })).records[0].title).toBe(title);
  });

  it('in Windows-1252 may have many accents, and get a note', async () => {
    const title = '«\u00a0Été\u00a0» ¿Él? jäääär ação ÞÓÐ ¡¡¡¡';
    const { records, notes } = await read({ 'a.csv': Buffer.from(`id,title\n1,${title}`, 'latin1') });
    expect(records[0].title).toBe(title);
    expect(notes).toContain('read as Windows-1252');
  });

  it('are refused when missing, of an unknown kind, cut short or a bomb', async () => {
    expect(await refusal({}, {}, ['no-such-file.csv'])).toMatch(
      /^INPUT_NOT_FOUND no-such-file.csv: There is no such file/,
    );
    expect(await refusal({ 'a.xlsx': '' })).toMatch(/^INVALID_INPUT a.xlsx: .*Save it as/);
    expect(await refusal({ 'a.csv.gz': gzipSync('id,title\n1,Tea\n').subarray(0, -6) })).toMatch(
      /^INVALID_INPUT a.csv.gz: .*cut short/,
    );
    const bomb = Buffer.concat(Array(1000).fill(gzipSync(Buffer.alloc(8 << 20, ' '))));
    expect(await refusal({ 'a.json.gz': bomb })).toMatch(/^INPUT_LIMIT a.json.gz: .*gzip bomb/);
  });
});

describe('an iterable', () => {
  function endless() {
    const state = { made: 0, closed: false };
    async function* records() {
      const reused = { id: 0, title: 'a' };
      try {
        for (;;) yield Object.assign(reused, { id: ++state.made });
      } finally {
        state.closed = true;
      }
    }
    return { state, records: records() };
  }

  it('is streamed, loses nothing to the sample, and is closed when reading stops', async () => {
    const { state, records } = endless();
    const ids = [];
    for await (const { record } of (await readRecords([records])).records) if (ids.push(record.id) === 12_000) break;
    expect(ids).toEqual(Array.from({ length: 12_000 }, (_, index) => index + 1));
    expect(state.made).toBeLessThan(13_000);
    expect(state.closed).toBe(true);
  });

  it('is closed on abort', async () => {
    const { state, records } = endless();
    await expect(readRecords([records], { signal: AbortSignal.abort('stop') })).rejects.toBe('stop');
    expect(state.closed).toBe(true);
  });

  it("leaves the caller's objects alone", async () => {
    const record = Object.freeze({ Title: 'a', offer: Object.freeze({ price: '1,5' }) });
    const { records } = await read({}, { facets: ['offer.price'], facetTypes: { 'offer.price': 'number' } }, [
      [record],
    ]);
    expect(records).toEqual([{ id: 1, Title: 'a', title: 'a', offer: { price: 1.5 } }]);
  });

  it('must yield objects', async () => {
    expect(await refusal({}, {}, [[{ title: 'a' }, null as never]])).toMatch(
      /^INVALID_RECORD input 1:2: This is "null"/,
    );
  });
});
