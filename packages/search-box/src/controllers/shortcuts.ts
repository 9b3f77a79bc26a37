import type { ReactiveController } from 'lit';
import type { Combobox } from './combobox.js';

interface Shortcut {
  key: string;
  control: boolean;
  meta: boolean;
  alt: boolean;
  shift: boolean;
  /** Control or Command. */
  mod: boolean;
}

/** Opens the box from anywhere on the page, and follows the other events that only the document sees. */
export class Shortcuts implements ReactiveController {
  #listening?: AbortController;

  constructor(private readonly box: Combobox) {}

  hostConnected(): void {
    const { box } = this;
    this.#listening = new AbortController();
    const { signal } = this.#listening;
    document.addEventListener('keydown', (event) => this.#onKeyDown(event), { signal });
    document.addEventListener('pointerdown', (event) => this.#onPointerDown(event), { signal, capture: true });
    addEventListener('online', () => box.session.error && box.retry(), { signal });
  }

  hostDisconnected(): void {
    this.#listening?.abort();
  }

  #onPointerDown(event: PointerEvent): void {
    const { box } = this;
    if (box.open && box.host.mode !== 'dialog' && !event.composedPath().includes(box.host)) box.hide();
  }

  #onKeyDown(event: KeyboardEvent): void {
    const { box } = this;
    const { host } = box;
    // Of several boxes, the first that is on screen prevents the default and so takes the key.
    if (event.defaultPrevented || !parseShortcuts(host.shortcut).some((shortcut) => matches(shortcut, event))) return;
    const [target] = event.composedPath();
    const isOwn = target === box.find('input');
    if ((!isOwn && takesText(target)) || !host.getClientRects().length) return;
    event.preventDefault();
    if (isOwn && host.mode === 'dialog') box.hide();
    else box.show();
  }
}

export function parseShortcuts(list?: string): Shortcut[] {
  return ((list ?? 'mod+k /').toLowerCase().match(/\S+/g) ?? []).map((text) => {
    const names = text.split(/\+(?=.)/);
    const has = (name: string): boolean => names.includes(name);
    const key = names[names.length - 1];
    return { key, control: has('ctrl'), meta: has('meta'), alt: has('alt'), shift: has('shift'), mod: has('mod') };
  });
}

/** The shortcut as a keyboard shows it, and as `aria-keyshortcuts` spells it. */
export function describeShortcut({ key, control, meta, alt, shift, mod }: Shortcut): { shown: string; aria: string } {
  const isApple = /Mac|iP/.test(navigator.platform ?? '');
  const held = [control || (mod && !isApple), meta || (mod && isApple), alt, shift];
  const spell = (names: string[]): string[] => [...names.filter((_, at) => held[at]), key.toUpperCase()];
  return {
    shown: isApple ? spell(['⌃', '⌘', '⌥', '⇧']).join('') : spell(['Ctrl', 'Meta', 'Alt', 'Shift']).join(' '),
    aria: spell(['Control', 'Meta', 'Alt', 'Shift']).join('+'),
  };
}

export function matches({ key, control, meta, alt, shift, mod }: Shortcut, event: KeyboardEvent): boolean {
  // Autofill sends a keydown with no key.
  const pressed = event.key?.toLowerCase() ?? '';
  // A Cyrillic or Greek layout has no K, and its users press the key that is in K's place.
  const isKey = pressed === key || (pressed > '~' && event.code === `Key${key.toUpperCase()}`);
  const commandFits = mod ? event.ctrlKey || event.metaKey : event.ctrlKey === control && event.metaKey === meta;
  // Many layouts need Shift to type a sign such as `/` at all.
  const shiftFits = event.shiftKey === shift || (!shift && !/^[a-z]/.test(key));
  return isKey && commandFits && shiftFits && event.altKey === alt;
}

function takesText(target: EventTarget): boolean {
  return (
    target instanceof HTMLElement &&
    (target.isContentEditable ||
      target.matches(
        'textarea, select, [role=textbox], input:not([type=checkbox], [type=radio], [type=button], [type=submit])',
      ))
  );
}
