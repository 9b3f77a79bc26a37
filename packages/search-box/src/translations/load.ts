import type { Translation } from './translation.js';

const LANGUAGES: Record<string, () => Promise<{ default: Translation }>> = {
  ar: () => import('./languages/ar.js'),
  cs: () => import('./languages/cs.js'),
  da: () => import('./languages/da.js'),
  de: () => import('./languages/de.js'),
  el: () => import('./languages/el.js'),
  es: () => import('./languages/es.js'),
  fa: () => import('./languages/fa.js'),
  fi: () => import('./languages/fi.js'),
  fr: () => import('./languages/fr.js'),
  he: () => import('./languages/he.js'),
  hi: () => import('./languages/hi.js'),
  hu: () => import('./languages/hu.js'),
  id: () => import('./languages/id.js'),
  it: () => import('./languages/it.js'),
  ja: () => import('./languages/ja.js'),
  ko: () => import('./languages/ko.js'),
  nb: () => import('./languages/nb.js'),
  nl: () => import('./languages/nl.js'),
  pl: () => import('./languages/pl.js'),
  pt: () => import('./languages/pt.js'),
  ro: () => import('./languages/ro.js'),
  ru: () => import('./languages/ru.js'),
  sv: () => import('./languages/sv.js'),
  th: () => import('./languages/th.js'),
  tr: () => import('./languages/tr.js'),
  uk: () => import('./languages/uk.js'),
  vi: () => import('./languages/vi.js'),
  zh: () => import('./languages/zh.js'),
  'zh-hant': () => import('./languages/zh-hant.js'),
};

/** The language whose translation serves a `lang` attribute. */
export function localeFor(lang: string): string {
  const tag = lang.toLowerCase().replaceAll('_', '-');
  if (/^zh-(hant|tw|hk|mo)/.test(tag)) return 'zh-hant';
  return tag.split('-')[0].replace(/^n[no]$/, 'nb');
}

/** Resolves to nothing for English, which is built in, and for a language that has no translation. */
export async function loadTranslation(lang: string): Promise<{ locale: string; strings: Translation } | undefined> {
  const locale = localeFor(lang);
  return Object.hasOwn(LANGUAGES, locale) ? { locale, strings: (await LANGUAGES[locale]()).default } : undefined;
}
