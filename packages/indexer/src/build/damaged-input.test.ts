import { gzipSync } from 'node:zlib';
import { ThumbindexError } from '@thumbindex/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { build, openIndex } from '../index.js';
import { damaged } from '../testing/damage.js';
import { page, scratch } from '../testing/scratch.js';

const CSV = 'id,title,price\n1,"Café, ""au lait""",2.5\n2,Tea,3\n';

const SAMPLES: Record<string, string | Uint8Array> = {
  'shop.csv': CSV,
  'shop.csv.gz': gzipSync(CSV),
  'shop.tsv': Buffer.from('\ufeffid\ttitle\r\n1\tCafé\r\n2\tTea\r\n', 'utf16le'),
  'shop.json': '{"items": [{"id": 1, "title": "Caf\\u00e9", "tags": ["hot"]}, {"id": 2, "title": "Tea"}]}',
  'shop.jsonl': '{"id": 1, "title": "Café"}\n{"id": 2, "title": "Tea", "maker": {"name": "Us"}}\n',
  'shop.xml':
    '<?xml version="1.0" encoding="UTF-8"?><docs><doc id="1"><title>Café &amp; co</title></doc><doc id="2"><title><![CDATA[Tea]]></title></doc></docs>',
  'site/tea.html': page('Tea', 'Brew <a href="caf%C3%A9.html#hot">it</a>.<h2 id="green">Green</h2>Not too hot.'),
  'site/tea.md': '---\ntitle: "Tea"\ntags: [hot, green]\n---\n# Tea\n\nBrew [it](café.md#hot).\n',
  'site/mate.md': '+++\ntitle = "Mate"\ndate = 2024-01-31\n+++\n## Gourds\n\nShare one.\n',
};

it.each(Object.entries(SAMPLES))('a damaged %s gives a typed error or an index that answers', async (name, sample) => {
  const { at, write } = scratch();
  const property = fc.asyncProperty(damaged(Buffer.from(sample)), async (bytes) => {
    write({ [name]: bytes });
    const result = await build({ input: at(name.split('/')[0]), out: at('index') }).catch((error) => error);
    if (result instanceof ThumbindexError) expect(result.remedy).toBeTruthy();
    else if (result instanceof Error) throw result;
    else expect(await (await openIndex(result.out)).ids({ all: true })).toHaveLength(result.pages + result.records);
  });
  await fc.assert(property, { seed: 7, numRuns: 25, endOnFailure: true });
});
