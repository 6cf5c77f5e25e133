import type { Cell, Row } from './types.ts';

const ADDRESS = /^(\/|https?:\/\/|mailto:)\S*$/i;

export const textCell = (text: string): Cell => ({ text, html: text, list: [], links: [] });

export const listCell = (list: string[]): Cell => ({ ...textCell(list.join('\n')), list });

export const isFilled = ({ text, links: [link = ''] }: Cell): boolean => text !== '' || link !== '';

export const filledCells = ({ cells }: Row): Cell[] => cells.filter(isFilled);

export const isAddress = (text: string): boolean => ADDRESS.test(text);

/** The address in a cell that is a link, or that has one typed as text. */
export const addressOf = ({ text, links }: Cell): string | undefined => (
  links[0] ?? (isAddress(text) ? text : undefined)
);

/** Brackets, quotations, and the tags and entities of HTML: a comma or a semicolon in them divides nothing. */
const ENCLOSED = /\([^()\n]*\)|（[^（）\n]*）|\[[^[\]\n]*\]|“[^“”\n]*”|<a [^>]*>|&#?\w+;/g;
const BULLET = /^([•☐] ?|[-–*◦▪●○□] )(?=\S)/;

function separatorIn(text: string): string | RegExp {
  if (text.includes('\n')) return '\n';
  if (/^[•☐]/.test(text)) return /[,;]? (?=[•☐])/;
  // Semicolons divide what has commas in it. Only `a; b, c` may as well be a comma list, and is read as one.
  if (/,.*; |; .*;/.test(text)) return ';';
  // Where other commas have a space after them, the one in "1,000" or "2,5" divides nothing.
  if (text.includes(', ')) return /(?<!\d),|,(?!\d)/;
  return /; |^[^,]*$/.test(text) ? /[;，、،]/ : ',';
}

/** A mark that every item starts with is a bullet that was typed by hand. */
export const withoutBullets = (items: string[]): string[] => (
  items.every((item) => BULLET.test(item)) ? items.map((item) => item.replace(BULLET, '')) : items
);

export function splitList(text: string): string[] {
  const enclosed = text.match(ENCLOSED) ?? [];
  // No cell holds the character that stands in for them meanwhile.
  const outline = text.replace(ENCLOSED, '\0');
  const restore = (item: string): string => item.replaceAll('\0', () => enclosed.shift() ?? '').trim();
  return withoutBullets(outline.split(separatorIn(outline)).map(restore).filter(Boolean));
}
