export const MIDDLE_BUTTON = 1;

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
  // The event's type does not tell: before 18.2, Safari sends `click` for the middle button too.
  return event.ctrlKey || event.metaKey || event.shiftKey || (event as MouseEvent).button === MIDDLE_BUTTON;
}
