/** The absolute form of `url`, unless following it could run code, as with `javascript:` and `data:`. */
export function safeUrl(url: string | undefined, base: string = document.baseURI): string | undefined {
  if (!url) return undefined;
  try {
    const { href, protocol } = new URL(url, base);
    // An app shell, such as Capacitor or Electron, serves its pages under a scheme of its own.
    const isOwn = protocol === new URL('/', base).protocol;
    return isOwn || /^(https?|mailto|tel):$/.test(protocol) ? href : undefined;
  } catch {
    return undefined;
  }
}

export function wantsNewTab(event: MouseEvent | KeyboardEvent): boolean {
  return event.ctrlKey || event.metaKey || event.shiftKey || event.type === 'auxclick';
}
