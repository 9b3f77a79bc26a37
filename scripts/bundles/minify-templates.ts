import { type Plugin, parseSync, Visitor } from 'vite';

const squeezeCss = (css: string): string =>
  css
    .replace(/\/\*.*?\*\//gs, '')
    .replace(/\s+/g, ' ')
    .replace(/ ?([{};,>]) ?/g, '$1')
    .replaceAll(': ', ':')
    .replaceAll(';}', '}')
    .replace(/\b0\./g, '.')
    .trim();

/** A line break beside a tag is indentation. A space within a line is meant, and stays. */
const squeezeHtml = (html: string): string =>
  html
    .replace(/>\s*\n\s*/g, '>')
    .replace(/\s*\n\s*(?=<|\/?>)/g, '')
    .replace(/\s*\n\s*/g, ' ');

const SQUEEZERS = new Map([
  ['css', squeezeCss],
  ['html', squeezeHtml],
]);

/** Takes the comments and indentation out of the element's Lit templates, which a minifier leaves as strings. */
export function minifyTemplates(): Plugin {
  return {
    name: 'minify-templates',
    transform: {
      filter: { id: /packages[\\/]search-box[\\/]/ },
      handler(code: string, id: string): { code: string; map: null } {
        const edits: { start: number; raw: string; squeezed: string }[] = [];
        new Visitor({
          TaggedTemplateExpression({ tag, quasi }): void {
            const squeeze = tag.type === 'Identifier' && SQUEEZERS.get(tag.name);
            if (!squeeze) return;
            for (const { start, value } of quasi.quasis) {
              edits.push({ start: code.indexOf(value.raw, start), raw: value.raw, squeezed: squeeze(value.raw) });
            }
          },
        }).visit(parseSync(id, code).program);
        let result = code;
        for (const { start, raw, squeezed } of edits.sort((a, b) => b.start - a.start)) {
          result = result.slice(0, start) + squeezed + result.slice(start + raw.length);
        }
        return { code: result, map: null };
      },
    },
  };
}
