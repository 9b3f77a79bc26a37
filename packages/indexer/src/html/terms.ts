import { type Anchors, idOf } from './anchors.js';
import { textOf } from './text.js';
import { BLOCKS, type Element, findHeadings, isElement, type Node } from './tree.js';

const MAX_ROW_TERM = 200;

export function isTerm(node: Node): node is Element & { name: 'dt' } {
  return isElement(node) && node.name === 'dt';
}

/** A footnote's or a line's number names nothing. */
function isName(term: Element): boolean {
  return !/^[[(]?\d*[\])]?$/.test(textOf(term));
}

/** Whether a term of a definition list can be linked to. */
export function isDefinition(term: Element, anchors: Anchors): boolean {
  const wrapper = term.parent?.name === 'div' ? term.parent : undefined;
  return !!(anchors.within(term) ?? (wrapper && idOf(wrapper))) && isName(term);
}

function firstContent({ children }: Element): Node | undefined {
  return children.find((child: Node): boolean => isElement(child) || /\S/.test(child));
}

/** Whether an id stands at the very start of an element. */
function beginsWithId(element: Element): boolean {
  const first = firstContent(element);
  return !!idOf(element) || (first !== undefined && isElement(first) && beginsWithId(first));
}

/**
 * References often define functions and options in a table. A row that can be linked to is such a definition, and its
 * term is its first cell, or that cell's first paragraph.
 */
export function termOfRow(row: Element): Element | undefined {
  const cell = firstContent(row);
  if (cell === undefined || !isElement(cell) || row.parent?.name === 'thead' || !beginsWithId(row)) return undefined;
  const first = firstContent(cell);
  const term = first !== undefined && isElement(first) && BLOCKS.has(first.name) ? first : cell;
  const length = term.prose + term.linked;
  const isLayout = findHeadings(row).length > 0;
  return !isLayout && length <= MAX_ROW_TERM && length < row.prose + row.linked && isName(term) ? term : undefined;
}
