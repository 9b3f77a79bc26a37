import { html, type TemplateResult } from 'lit';
import type { Combobox } from '../controllers/combobox.js';
import { ICONS, icon } from './icons.js';

/** What is shown instead of results. */
interface Message {
  icon?: string;
  /** May hold `{query}`. */
  title: string;
  hint?: string;
}

export function messageOf({ session, localizer: { strings } }: Combobox): Message | undefined {
  const { error, result, slow, answered } = session;
  if (slow && !result?.total) return { title: strings.loading };
  if (error && (error.code === 'OFFLINE' || !navigator.onLine)) {
    return { icon: ICONS.offline, title: strings.offline, hint: strings.offlineHint };
  }
  if (error) return { icon: ICONS.error, title: strings.error, hint: error.message };
  if (result?.total !== 0) return undefined;
  return answered.trim()
    ? { icon: ICONS.search, title: strings.empty, hint: strings.emptyHint }
    : { icon: ICONS.search, title: strings.results.other.replace('{count}', '0') };
}

export function messageView(box: Combobox): unknown {
  const message = messageOf(box);
  if (!message) return '';
  const { error, answered, slow } = box.session;
  const retry = (): void => {
    // The button is about to go, and must not take the focus with it.
    box.find('input')?.focus();
    box.retry();
  };
  return html`
    <div class="message" part="message">
      ${message.icon && icon(message.icon)}
      <p class=${message.icon ? 'title' : 'hint'}>${withQuery(message.title, answered)}</p>
      ${message.hint && html`<p class="hint" dir="auto">${message.hint}</p>`}
      ${error && !slow ? html`<button class="button" @click=${retry}>${box.localizer.strings.retry}</button>` : ''}
    </div>
  `;
}

/** A translated sentence with the query in its place. */
export function withQuery(sentence: string, query: string): TemplateResult | string {
  const [before, after] = sentence.split('{query}');
  return after === undefined ? sentence : html`${before}<bdi>${query}</bdi>${after}`;
}

export function liveRegionView(box: Combobox): TemplateResult {
  box.announcer.say(box.open || box.isPage ? announcementOf(box) : '', box.query);
  return html`<div class="unseen" role="status" aria-live="polite" aria-atomic="true">${box.announcer.text}</div>`;
}

function announcementOf(box: Combobox): string {
  const { result, answered, busy } = box.session;
  const fill = (sentence: string, query: string): string => sentence.split('{query}').join(query);
  const message = messageOf(box);
  if (message) return busy && message.icon ? '' : fill(message.title, answered);
  if (!result || busy) return '';
  const count = box.localizer.count(result.total);
  return result.corrected ? `${fill(box.localizer.strings.corrected, result.corrected)}. ${count}` : count;
}
