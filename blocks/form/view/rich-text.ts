import type { Label } from '../definition/types.ts';
import { create, safeAddress, trustedPolicy } from './dom.ts';

const KEPT = /^(a|b|i|u|s|p|br|em|strong|small|del|code|su[bp]|[uo]l|li|h[2-6]|blockquote)$/;
const DROPPED = /^(script|style|title|iframe|object|noscript|textarea|select|svg|math)$/;

/** Parses HTML into a template's inert document, where nothing runs or loads. */
export function parseInert(html: string): DocumentFragment {
  const template = create('template');
  template.innerHTML = trustedPolicy('formwork').createHTML(html);
  return template.content;
}

/** Builds the allowed elements anew, so that nothing of the parsed markup reaches the page. */
function rebuild(parent: Node): (Node | string)[] {
  return [...parent.childNodes].flatMap((node) => {
    if (node instanceof Text) return node.data;
    // The names of a form's inputs would stand in for the properties that are read here.
    if (!(node instanceof Element) || node instanceof HTMLFormElement || DROPPED.test(node.localName)) return [];
    const tag = node.localName;
    const href = tag === 'a' && safeAddress(node.getAttribute('href'));
    if (!KEPT.test(tag)) return rebuild(node);
    const target = href && node.getAttribute('target') === '_blank' && '_blank';
    return create(tag as 'a', { href, target }, ...rebuild(node));
  });
}

/** Authored HTML as safe nodes. A lone paragraph loses its wrapper. */
export function richText(html: string): (Node | string)[] {
  if (!/[<&]/.test(html)) return [html];
  const nodes = rebuild(parseInert(html.trim()));
  return nodes.length === 1 && nodes[0] instanceof HTMLParagraphElement ? [...nodes[0].childNodes] : nodes;
}

export function labelContent(label: Label | string = ''): (Node | string)[] {
  if (typeof label === 'string') return [label];
  return label.richText ? richText(label.value) : [label.value];
}

export const labelText = (label?: Label | string): string => create('p', {}, ...labelContent(label)).textContent;
