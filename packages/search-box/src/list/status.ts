import { html } from 'lit';
import { withQuery } from '../views/messages.js';
import type { List } from './list.js';

/** The line above the list: the count and the correction, or the heading of the recent choices. */
export function statusView({ box, recents }: List): unknown {
  const { localizer, session, choices } = box;
  const { strings } = localizer;
  if (!choices.length) return '';
  const { total = 0, corrected } = session.result ?? {};
  const clear = (): void => {
    box.find('input')?.focus();
    recents.remove();
  };
  return html`
    <div class="status" part="status">
      ${
        choices[0].kind === 'recent'
          ? html`<span>${strings.recent}</span><button class="link" @click=${clear}>${strings.clear}</button>`
          : html`<span>${localizer.count(total)}</span> <span>${corrected && withQuery(strings.corrected, corrected)}</span>`
      }
    </div>
  `;
}
