import { ThumbindexError } from '@thumbindex/core';
import { compile, type Options } from 'css-select';
import { textOf } from './text.js';
import { type Element, isElement, type Node } from './tree.js';

export type Selector = (element: Element) => boolean;

const adapter: Options<Node, Element>['adapter'] = {
  isTag: isElement,
  getName: (element: Element): string => element.name.toLowerCase(),
  getAttributeValue: (element: Element, name: string): string | undefined => element.attributes[name],
  hasAttrib: (element: Element, name: string): boolean => Object.hasOwn(element.attributes, name),
  getChildren: (node: Node): Node[] => (isElement(node) ? node.children : []),
  getParent: (element: Element): Element | null => (element.parent?.parent ? element.parent : null),
  getSiblings: (node: Node): Node[] => (isElement(node) && node.parent ? node.parent.children : [node]),
  getText: (node: Node): string => (isElement(node) ? textOf(node) : node),
  removeSubsets: (nodes: Node[]): Node[] => nodes,
};

export function compileSelector(selector: string): Selector {
  try {
    return compile<Node, Element>(selector, { adapter });
  } catch (cause) {
    throw new ThumbindexError(
      'INVALID_OPTION',
      `${JSON.stringify(selector)} is not a CSS selector (${(cause as Error).message.trim()}).`,
      'Write it as for querySelector, such as "article" or ".sidebar, #comments".',
      selector,
      { cause },
    );
  }
}
