import type { SearchBox } from 'thumbindex/search-box';

/** Shows each city as a row with its country and population. styles/showcase.css lays the parts out. */
export function dressCatalogue(box: SearchBox): void {
  const numbers = new Intl.NumberFormat('en');
  box.renderHit = ({ title = '', titleMarks, record }, { html, marked }): unknown => html`
    <span part="city">${marked({ text: title, marks: titleMarks })}</span>
    <span part="country">${[record.region, record.country].filter(Boolean).join(', ')}</span>
    <span part="population">${record.population ? `${numbers.format(Number(record.population))} people` : ''}</span>
  `;
}
