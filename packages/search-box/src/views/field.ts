import { html, nothing, type TemplateResult } from 'lit';
import type { Combobox } from '../controllers/combobox.js';
import { onKeyDown } from '../controllers/keys.js';
import { describeShortcut, parseShortcuts } from '../controllers/shortcuts.js';
import { ICONS, icon } from './icons.js';

/** The icon, the input with its ghost text, and the button that clears it. */
export function fieldView(box: Combobox): TemplateResult {
  const { query, label, expanded, selected, session } = box;
  const shortcut = box.host.mode === 'dialog' ? undefined : shortcutOf(box);
  // An empty input keeps the page's direction for its placeholder.
  const direction = query ? 'auto' : nothing;
  const onInput = (event: InputEvent): void => {
    const { value, selectionStart, scrollWidth, clientWidth } = event.target as HTMLInputElement;
    const isAtVisibleEnd = selectionStart === value.length && scrollWidth <= clientWidth;
    box.setQuery(value, isAtVisibleEnd && !event.isComposing);
  };
  const onBlur = (): void => {
    box.completing = false;
    box.host.requestUpdate();
  };
  return html`
    <div class="field" part="field" @click=${(): void => box.find('input')?.focus()}>
      ${session.slow ? icon(ICONS.spinner, 'spinner') : icon(ICONS.search)}
      <div class="entry">
        <div class="ghost" aria-hidden="true" dir=${direction}><span>${box.completion && query}</span>${box.completion}</div>
        <input
          part="input"
          role="combobox"
          inputmode="search"
          enterkeyhint=${box.isPage ? 'search' : 'go'}
          autocomplete="off"
          autocorrect="off"
          autocapitalize="off"
          spellcheck="false"
          dir=${direction}
          placeholder=${label}
          aria-label=${label}
          aria-autocomplete="both"
          aria-controls="list"
          aria-expanded=${expanded}
          aria-activedescendant=${expanded && selected >= 0 ? `option-${selected}` : nothing}
          aria-keyshortcuts=${shortcut?.aria ?? nothing}
          @input=${onInput}
          @focus=${(): void => box.expand()}
          @click=${(): void => box.expand()}
          @blur=${onBlur}
          @keydown=${(event: KeyboardEvent): void => onKeyDown(box, event)}
          @keypress=${(event: Event): void => event.stopPropagation()}
        />
      </div>
      ${
        query
          ? html`
              <button class="clear" tabindex="-1" aria-label=${box.localizer.strings.clear} @click=${(): void => box.setQuery('')}>
                ${icon(ICONS.cross)}
              </button>
            `
          : shortcut?.hint
      }
    </div>
  `;
}

/** The button that opens the dialog, dressed as a field. */
export function triggerView(box: Combobox): TemplateResult {
  const shortcut = shortcutOf(box);
  return html`
    <button
      class="trigger"
      part="trigger"
      aria-haspopup="dialog"
      aria-label=${box.label}
      aria-keyshortcuts=${shortcut?.aria ?? nothing}
      @focus=${box.warmUp}
      @click=${(): void => box.show()}
    >
      ${icon(ICONS.search)}<span part="trigger-label">${box.label}</span>${shortcut?.hint}
    </button>
  `;
}

function shortcutOf(box: Combobox): { aria: string; hint: TemplateResult } | undefined {
  const shortcuts = parseShortcuts(box.host.shortcut).map(describeShortcut);
  if (!shortcuts.length) return undefined;
  return {
    aria: shortcuts.map(({ aria }) => aria).join(' '),
    // Drawn by CSS, so that it is no part of the button's visible name.
    hint: html`<kbd class="shortcut" part="shortcut" dir="ltr" aria-hidden="true" data-keys=${shortcuts[0].shown}></kbd>`,
  };
}
