import { parseNumber } from '../../values.ts';

/** Digits in groups of three, with decimals after a mark of the other kind. */
const GROUPED = /^([+-]?[1-9]\d{0,2}([ ,.'’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;

/** "1,250" is a thousand times more in some countries than in others. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2},\d{3}$/;

/** A number as it is written in any country, unless it could be read in two ways. A lone point is a decimal point. */
export function parseTypedNumber(typed: string): number | undefined {
  const text = typed.normalize('NFKC').replace('−', '-');
  if (AMBIGUOUS.test(text)) return undefined;
  const [, whole, , decimals = '0'] = GROUPED.exec(text) ?? [];
  const ungrouped = whole ? `${whole.replace(/[ ,.'’]/g, '')}.${decimals}` : text.replace(',', '.');
  return parseNumber(text) ?? parseNumber(ungrouped);
}
