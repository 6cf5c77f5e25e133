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

function separatorIn(text: string): string | RegExp {
  if (text.includes('\n')) return '\n';
  // Where other commas have a space after them, the one in "1,000" or "2,5" divides nothing.
  if (text.includes(', ')) return /(?<!\d),|,(?!\d)/;
  return /; |^[^,]*$/.test(text) ? /[;，、،]/ : ',';
}

export const splitList = (text: string): string[] => (
  text.split(separatorIn(text)).map((item) => item.trim()).filter(Boolean)
);
