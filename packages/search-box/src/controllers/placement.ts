import type { ReactiveController } from 'lit';
import type { Combobox } from './combobox.js';

/** The space kept to the field and to the screen's edges, in pixels. */
const GAP = 8;
/** With less room than this below the field, the dropdown opens upwards if there is more room there. */
const COMFORTABLE_HEIGHT = 220;

/** Keeps the dropdown at its field, and the dropdown and the dialog within what a phone's keyboard leaves visible. */
export class Placement implements ReactiveController {
  #listening?: AbortController;

  constructor(private readonly box: Combobox) {}

  hostUpdated(): void {
    if (!this.box.open || this.box.isPage) {
      this.#listening?.abort();
      this.#listening = undefined;
      return;
    }
    // In the top layer, no ancestor's overflow, transform or stacking can clip the dropdown.
    const dropdown = this.box.find('.dropdown');
    if (dropdown?.isConnected && dropdown.showPopover && !dropdown.matches(':popover-open')) dropdown.showPopover();
    this.#place();
    if (this.#listening) return;
    this.#listening = new AbortController();
    const options = { signal: this.#listening.signal, capture: true, passive: true };
    for (const type of ['scroll', 'resize']) {
      addEventListener(type, this.#place, options);
      visualViewport?.addEventListener(type, this.#place, options);
    }
  }

  readonly #place = (): void => {
    const { offsetTop: top, height } = visualViewport ?? { offsetTop: 0, height: innerHeight };
    const dialog = this.box.find('dialog');
    if (dialog) setLengths(dialog, { top, height });
    const dropdown = this.box.find('.dropdown');
    const field = this.box.find('.field');
    if (!dropdown || !field) return;

    const anchor = field.getBoundingClientRect();
    const below = top + height - anchor.bottom - 2 * GAP;
    const above = anchor.top - top - 2 * GAP;
    const upwards = below < COMFORTABLE_HEIGHT && above > below;
    setLengths(dropdown, { width: anchor.width, height: upwards ? above : below });

    const screenWidth = document.documentElement.clientWidth;
    const width = dropdown.offsetWidth;
    // It grows towards the middle of the screen, so that one of its sides lines up with the field's.
    const left = anchor.left + anchor.right > screenWidth ? anchor.right - width : anchor.left;
    setLengths(dropdown, {
      left: Math.max(GAP, Math.min(left, screenWidth - width - GAP)),
      top: upwards ? anchor.top - GAP - dropdown.offsetHeight : anchor.bottom + GAP,
    });
  };
}

/** Goes through the CSSOM, which a Content Security Policy allows where it forbids a `style` attribute. */
function setLengths(element: HTMLElement, lengths: Record<string, number>): void {
  for (const [name, pixels] of Object.entries(lengths)) element.style.setProperty(`--_${name}`, `${pixels}px`);
}
