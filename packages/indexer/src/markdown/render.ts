import GithubSlugger from 'github-slugger';
import markdownIt, { type Token } from 'markdown-it';

const parser = markdownIt({ html: true, maxNesting: 100 });

const FENCE = /^[ \t>]*(`{3,}|~{3,})/;
const CUSTOM_ID = /\s*\{:?\s*#([^\s}]+)[^}]*\}\s*$/;
/** Shortcodes, Liquid and Nunjucks tags, MDX comments, alert marks and footnote marks. */
const GENERATOR_MARKS = /\{\{[<%].*?[>%]\}\}|\{%.*?%\}|\{\/\*.*?\*\/\}|^\[![A-Z]+\]|\[\^[^\]\s]+\]:?|^\[\[toc\]\]$/gi;

/** Takes out the lines that are for a site generator, outside code: callout fences, and MDX's imports. */
function withoutDirectives(markdown: string, mdx: boolean): string {
  let fence = '';
  let inModuleCode = false;
  const clean = (line: string): string => {
    const mark = FENCE.exec(line)?.[1];
    if (fence) {
      if (mark?.startsWith(fence)) fence = '';
      return line;
    }
    fence = mark ?? '';
    inModuleCode = mdx && line !== '' && (inModuleCode || /^(?:import|export)\s/.test(line));
    if (inModuleCode) return '';
    return line
      .replace(/^\s*:{3,}\s*[\w-]*\s*\[?([^\]{]*).*/, '\n$1\n')
      .replace(/^(?:!!!|\?\?\?\+?) +[\w-]+(?: +"(.*)")?\s*$/, '\n$1\n')
      .replace(/^\[\^[^\]\s]+\]: */, '\n');
  };
  return markdown.split('\n').map(clean).join('\n');
}

function anchorFor(heading: Token[], slugger: GithubSlugger): string {
  const last = heading.at(-1);
  const custom = last?.type === 'text' && CUSTOM_ID.exec(last.content);
  if (custom) {
    last.content = last.content.slice(0, custom.index);
    return custom[1];
  }
  const words = heading.filter(({ type }: Token): boolean => type === 'text' || type === 'code_inline');
  return slugger.slug(words.map(({ content }: Token): string => content).join(''));
}

/** HTML whose headings have the ids that GitHub gives them, or those written as `{#id}`. */
export function renderMarkdown(markdown: string, mdx: boolean): string {
  const tokens = parser.parse(withoutDirectives(markdown, mdx), {});
  const slugger = new GithubSlugger();
  tokens.forEach((token: Token, at: number): void => {
    const inline = token.children ?? [];
    for (const child of inline) if (child.type === 'text') child.content = child.content.replace(GENERATOR_MARKS, '');
    if (tokens[at - 1]?.type === 'heading_open') tokens[at - 1].attrSet('id', anchorFor(inline, slugger));
  });
  return parser.renderer.render(tokens, parser.options, {});
}
