import { describe, expect, it } from 'vitest';
import { read, refusal } from '../testing/read.js';

const DOCS = `<doc><id>007</id><title>Café &amp; crème</title><url>/a</url></doc>
<doc>
  <id>008</id>
  <title><![CDATA[<Tea>]]></title>
  <url>/b</url>
</doc>`;
const CLEAN = `<docs>\n${DOCS}\n</docs>\n`;
const RECORDS = [
  { id: '007', title: 'Café & crème', url: '/a' },
  { id: '008', title: '<Tea>', url: '/b' },
];

describe('an XML dump', () => {
  it.each<[string, string | Uint8Array]>([
    ['clean', CLEAN],
    ['with blank lines before its declaration', `\n\n<?xml version="1.0"?>${CLEAN}`],
    ['in a declared charset', Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${CLEAN}`, 'latin1')],
    ['in UTF-16', Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${CLEAN}`, 'utf16le')],
    ['with a DTD and comments', `<!DOCTYPE docs SYSTEM "docs.dtd"><!-- x -->${CLEAN}`],
    ['with other names', CLEAN.replaceAll('doc', 'drink')],
    ['within wrappers', `<rss><channel><title>Feed</title>${DOCS.replaceAll('doc', 'item')}</channel></rss>`],
    [
      'with attributes',
      '<r><d id="007" title="Café &amp; crème" url="/a"/><d id="008" url="/b"><title>&lt;Tea></title></d></r>',
    ],
    [
      'as Solr writes it',
      CLEAN.replace(/<(id|title|url)>/g, '<field name="$1">').replace(/<\/(id|title|url)>/g, '</field>'),
    ],
  ])('reads the same %s', async (_, content) => {
    expect((await read({ 'a.XML': content })).records).toEqual(RECORDS);
  });

  it('gives each record its line', async () => {
    expect((await read({ 'a.xml': `\r\n${CLEAN.replace('<doc>\n', '<doc\n>')}` })).places).toEqual([
      'a.xml:3',
      'a.xml:4',
    ]);
  });

  it('reads lists, nested elements and markup within text, also in a lone record', async () => {
    const { records } = await read({
      'a.xml': `<feed><doc><title xml:lang="en">H<sub>2</sub>O</title><link href="/w"/><abstract><p>One</p><p>Two</p></abstract>
        <links><sublink><anchor>A</anchor></sublink><sublink><anchor>B</anchor></sublink></links><empty/></doc></feed>`,
    });
    expect(records).toEqual([
      {
        id: '/w',
        title: 'H2O',
        link: '/w',
        abstract: 'One\n\nTwo',
        links: { sublink: [{ anchor: 'A' }, { anchor: 'B' }] },
        empty: '',
      },
    ]);
  });

  it('names the elements that it leaves out, which can be chosen instead', async () => {
    const files = { 'a.xml': `<docs><info><name>Site</name></info>${DOCS}</docs>` };
    expect((await read(files)).notes).toContain('the records are the elements "docs/doc", not "docs/info"');
    expect((await read(files, { recordPath: 'info' })).records).toEqual([{ id: 1, name: 'Site' }]);
  });

  it.each([
    ['<docs>\n<doc><title>a</doc></docs>', /^INVALID_INPUT a.xml:2: This is not well-formed XML/],
    ['<docs>\n<doc><title>a</title></doc>\n<doc>', /^INVALID_INPUT a.xml:3: .*unclosed tag/],
    ['<docs><doc>\n<title>a&nbsp;b</title></doc></docs>', /^INVALID_INPUT a.xml:2: .*undefined entity.*&#160;/],
    ['<!DOCTYPE d [<!ENTITY x SYSTEM "a.xml">]>\n<d><doc><title>&x;</title></doc></d>', /a.xml:2: .*never expanded/],
    ['<!DOCTYPE d [<!ENTITY a "ha"><!ENTITY b "&a;&a;">]><d><doc><title>&b;</title></doc></d>', /never expanded/],
    ['<note><to>Ann</to></note>', /a.xml: No records were found.*--record-path/],
    ['<docs/>', /^NO_CONTENT/],
  ])('is refused with its place: %j', async (content, message) => {
    expect(await refusal({ 'a.xml': content })).toMatch(message);
  });

  it('is refused beyond the limits', async () => {
    expect(await refusal({ 'a.xml': '<a>'.repeat(100_000) })).toMatch(/^INPUT_LIMIT a.xml:1: The nesting/);
    expect(await refusal({ 'a.xml': `<docs>\n<doc><title>${'x'.repeat(17 << 20)}` })).toMatch(/^INPUT_LIMIT a.xml:2: /);
  });
});
