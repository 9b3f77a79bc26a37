import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { readSite } from '../index.js';

/** Writes files into a folder that lasts for the current test. */
export function writeSite(files) {
  const folder = mkdtempSync(join(tmpdir(), 'thumbindex-site-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), content);
  }
  return folder;
}

export function html(body, { title = '', head = '', lang = 'en' } = {}) {
  const language = lang ? ` lang="${lang}"` : '';
  return `<!doctype html><html${language}><head><title>${title}</title>${head}</head><body>${body}</body></html>`;
}

/** A page with a heading and some content in a main landmark. */
export function article(title, content = `<p>About ${title}.</p>`, options = {}) {
  return html(`<main><h1>${title}</h1>${content}</main>`, { title, ...options });
}

/** The site, with its documents by id too. */
export async function read(files, options = {}) {
  const site = await readSite(writeSite(files), options);
  const pages = Object.fromEntries(site.documents.map((document) => [document.id, document]));
  return { ...site, pages, ids: Object.keys(pages) };
}

export async function readOne(content, options = {}, file = 'page.html') {
  return (await read({ [file]: content }, options)).documents[0];
}

/** Every heading and text of a document, a line each. */
export function wordsOf(document) {
  return document.sections
    .flatMap(({ heading, text }) => [heading, text])
    .filter(Boolean)
    .join('\n');
}

/** What is indexed of some content, below the page's heading. */
export async function textOf(content, options = {}) {
  return wordsOf(await readOne(article('Title', content), options)).replace(/^Title\n?/, '');
}
