import type { CSSResult, TemplateResult } from 'lit';
import type { Combobox } from '../controllers/combobox.js';
import { emit } from '../events.js';
import { leaveWords } from '../highlight/departure.js';
import { type Choice, completionOf, recentChoices, resultChoices } from './choices.js';
import { wantsNewTab } from './links.js';
import { listboxView } from './listbox.js';
import { Recents } from './recents.js';
import { statusView } from './status.js';
import { listStyles } from './styles.js';

/** The options and what choosing one does. This code loads beside the client, on the first touch. */
export class List {
  static readonly styles: CSSResult = listStyles;
  readonly recents: Recents;

  constructor(readonly box: Combobox) {
    this.recents = new Recents(box.host);
    this.recents.load();
  }

  choices(): Choice[] {
    const { query, isPage, session } = this.box;
    // Recent choices stay through the moment that the first answer takes, so that the panel does not blink.
    const isAnswered = session.result || session.error || session.slow;
    return isPage || (query.trim() && isAnswered) ? resultChoices(session) : recentChoices(this.recents.items);
  }

  completion(): string {
    return completionOf(this.box.query, this.box.session.suggestions);
  }

  /** Acts on a click on an option, whose own default action does the navigating, or on Enter with a modifier. */
  choose(choice: Choice, event: MouseEvent | KeyboardEvent): void {
    const { box } = this;
    if (choice.kind === 'suggestion') box.setQuery(choice.text);
    else if (choice.kind === 'more') {
      if (!box.session.busy) box.pages++;
      // The first new result will take this option's place.
      box.select(box.choices.indexOf(choice));
    } else this.#open(choice, event);
  }

  /** Acts on Enter. */
  chooseSelected(event: KeyboardEvent): void {
    const { box } = this;
    const choice = box.choices[box.selected];
    if (!choice) return;
    if (wantsNewTab(event)) this.choose(choice, event);
    // A real click, so that a router which listens for clicks on links takes it as it takes any other.
    else box.find(`#option-${box.selected}`)?.click();
  }

  statusView(): unknown {
    return statusView(this);
  }

  listboxView(): TemplateResult {
    return listboxView(this);
  }

  #open(choice: Choice, event: MouseEvent | KeyboardEvent): void {
    const { box } = this;
    const { text, url, hit, trail } = choice;
    const newTab = wantsNewTab(event);
    if (url) this.recents.add({ title: text, trail: trail.map((heading) => heading.text), url });
    if (box.host.highlight) leaveWords(choice, newTab);
    // Closing first lets a router that handles the event move the focus where it wants.
    if (!newTab) box.hide();
    if (!emit(box.host, 'search-select', { query: box.query, url, hit, newTab })) event.preventDefault();
    else if (url && event.type === 'keydown') window.open(url, '_blank', 'noopener');
  }
}
