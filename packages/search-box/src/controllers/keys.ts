import type { Combobox } from './combobox.js';

/** What each key does in the input. */
export function onKeyDown(box: Combobox, event: KeyboardEvent): void {
  const { key } = event;
  // Safari ends the composition before the keydown that ended it, and only the legacy code tells.
  if (event.isComposing || event.keyCode === 229) {
    if (key === 'Escape') event.preventDefault();
    event.stopPropagation();
    return;
  }
  const handled = act(box, event);
  if (handled) event.preventDefault();
  // Outside the shadow root this input looks like no input, so the page's one-key shortcuts would eat the typing.
  if (handled || !(event.ctrlKey || event.metaKey || key === 'Escape' || key === 'Tab')) event.stopPropagation();
}

/** Returns whether the key was used up. */
function act(box: Combobox, event: KeyboardEvent): boolean {
  const input = event.target as HTMLInputElement;
  switch (event.key) {
    case 'ArrowDown':
      return move(box, 1);
    case 'ArrowUp':
      return move(box, -1);
    case 'Enter':
      return enter(box, event);
    case 'Escape':
      return dismiss(box);
    case 'Delete':
      return forget(box);
    case 'Tab':
    case getComputedStyle(input).direction === 'rtl' ? 'ArrowLeft' : 'ArrowRight':
      return !event.shiftKey && complete(box, input);
    default:
      return false;
  }
}

function move(box: Combobox, step: 1 | -1): boolean {
  const { length } = box.choices;
  box.earlyEnter = undefined;
  if (!box.open) box.expand();
  else if (length)
    box.select(box.selected < 0 && step < 0 ? length - 1 : (box.selected + step + length) % length, true);
  return true;
}

function enter(box: Combobox, event: KeyboardEvent): boolean {
  const { session, selected } = box;
  if (session.error && !session.busy) box.retry();
  else if (box.isPage && selected < 0) box.parts.page?.submit();
  else if (!box.open) box.expand();
  // The first hit on screen answers an older query. One that the visitor has moved to is meant as it is.
  else if (session.busy && selected <= 0 && !box.isPage) box.earlyEnter = event;
  else box.parts.list?.chooseSelected(event);
  return true;
}

function dismiss(box: Combobox): boolean {
  const { host, query } = box;
  if (box.isPage && box.selected >= 0) box.select(-1);
  else if (box.open && !box.isPage && (query || box.expanded || host.mode === 'dialog')) box.hide();
  else if (query) host.query = '';
  else return false;
  return true;
}

function forget(box: Combobox): boolean {
  const choice = box.choices[box.selected];
  if (choice?.kind !== 'recent') return false;
  box.parts.list?.recents.remove(choice.url);
  return true;
}

function complete(box: Combobox, input: HTMLInputElement): boolean {
  const { query, completion } = box;
  if (!completion || input.selectionStart !== query.length) return false;
  box.setQuery(query + completion);
  return true;
}
