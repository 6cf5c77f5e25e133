const INLINE = /^(a|b|br|code|em|i|span|strong|sub|sup|u)$/;

const squeezed = (text: string): string => text.replace(/\s+/g, ' ');

function linesOf(node: Node): string[] {
  if (!(node instanceof Element)) return node instanceof Text && node.data.trim() ? [squeezed(node.data).trim()] : [];
  const { outerHTML, innerHTML, localName, childNodes } = node;
  if ([...node.querySelectorAll('*')].every((inner) => INLINE.test(inner.localName))) return [squeezed(outerHTML)];
  const end = `</${localName}>`;
  const start = outerHTML.slice(0, -(innerHTML + end).length);
  return [start, ...[...childNodes].flatMap(linesOf).map((line) => `  ${line}`), end];
}

/** An element's markup, indented for reading. */
export const formatMarkup = (element: Element): string => linesOf(element).join('\n');
