// The format codes of TEXT. Names and separators are English on any device, so a server comes to the same text.
import { toDate, toIso } from './serials.ts';
import { ERROR, isNumeric, round, toNumber, toText, type Scalar, type Value } from './values.ts';

const MAX_CODE = 255;
const MAX_DECIMALS = 20;
const TOKEN = /"[^"]*"|[\\_*].|\[[^\]]*\]|am\/pm|e[+-]0+|y+|m+|d+|h+|s+|[^]/gi;

const isDigit = (token: string): boolean => /^[0#?]$/.test(token);

/** What a token shows when it stands for no part of the value. `[$€-407]` is a currency, and `[Red]` a colour. */
const literal = (token: string): string => (
  token.replace(/^"(.*)"$|^\\(.)|^\[\$([^\]-]*).*|^[[*].+/s, '$1$2$3').replace(/^_.$/, ' ')
);

function formatDate(serial: number, tokens: string[]): Scalar {
  if (!toIso(serial)) return ERROR;
  const date = toDate(serial);
  const hours = date.getUTCHours();
  const codes = tokens.map((token) => token.toLowerCase());
  const units = (some: string[]): string => some.filter((code) => /^\[?[ymdhs]/.test(code)).join('');
  return codes.map((code, index) => {
    const { length } = code;
    const padded = (number: number): string => String(number).padStart(Math.min(length, 2), '0');
    const named = (part: 'month' | 'weekday'): string => (
      date.toLocaleDateString('en', { [part]: length > 3 ? 'long' : 'short', timeZone: 'UTC' })
    );
    if (code === 'am/pm') return hours < 12 ? 'AM' : 'PM';
    if (/^\[h+\]/.test(code)) return String(Math.floor(round(serial * 24, 6))).padStart(length - 2, '0');
    switch (code[0]) {
      case 'y': return String(date.getUTCFullYear()).slice(length > 2 ? 0 : -2);
      case 'd': return length > 2 ? named('weekday') : padded(date.getUTCDate());
      case 'h': return padded(codes.includes('am/pm') ? hours % 12 || 12 : hours);
      case 's': return padded(date.getUTCSeconds());
      case 'm': {
        if (length > 2) return named('month');
        const isMinutes = /h\]?$/.test(units(codes.slice(0, index))) || units(codes.slice(index + 1)).startsWith('s');
        return padded(isMinutes ? date.getUTCMinutes() : date.getUTCMonth() + 1);
      }
      default: return literal(tokens[index] ?? '');
    }
  }).join('');
}

const padding = (token: string): string => token.replace('#', '').replace('?', ' ');

/** Fills placeholders from the right. The first one takes all the digits that are left. */
function fillWhole(tokens: string[], digits: string, isGrouped: boolean): string {
  const first = tokens.findIndex(isDigit);
  const left = digits.split('');
  let count = 0;
  const grouped = (digit: string): string => isGrouped && count++ % 3 === 0 && count > 1 ? `${digit},` : digit;
  return tokens.map((token, index) => ({ token, index })).reverse().map(({ token, index }) => {
    if (!isDigit(token)) return literal(token);
    const taken = left.splice(index === first ? 0 : -1).join('') || padding(token);
    return taken.split('').reverse().map(grouped).reverse().join('');
  }).reverse().join('') + left.join('');
}

function formatNumber(size: number, allTokens: string[]): Scalar {
  // A comma between digits groups thousands, and one after them divides by a thousand.
  const shape = allTokens.map((token) => isDigit(token) ? '0' : /^[,.%]$/.test(token) ? token : ' ').join('');
  if (!shape.includes('0')) return allTokens.map(literal).join('');
  const thousands = /0(,+)(?![0,])/.exec(shape)?.[1]?.length ?? 0;
  const scaled = size * 100 ** (shape.split('%').length - 1) / 1000 ** thousands;
  const tokens = allTokens.filter((token, index) => token !== ',' || !/0,*$/.test(shape.slice(0, index)));

  const point = tokens.includes('.') ? tokens.indexOf('.') : tokens.length;
  const places = tokens.slice(point).filter(isDigit).length;
  if (places > MAX_DECIMALS) return ERROR;
  const isScientific = tokens.some((token) => /^e./i.test(token));
  const exponent = isScientific ? Number(scaled.toExponential(places).split('e')[1]) : 0;
  const [whole = '', decimals = ''] = round(scaled / 10 ** exponent, places)
    .toLocaleString('en', { useGrouping: false, maximumFractionDigits: places })
    .split('.');

  let place = 0;
  const rest = tokens.map((token, index) => {
    if (!/^e./i.test(token)) return index > point && isDigit(token) ? decimals[place++] ?? padding(token) : token;
    const sign = exponent < 0 ? '-' : token.charAt(1).replace('-', '');
    return `"E${sign}${String(Math.abs(exponent)).padStart(token.length - 2, '0')}"`;
  });
  return fillWhole(rest.slice(0, point), whole.replace(/^0/, ''), /0,+0/.test(shape))
    + rest.slice(point).map(literal).join('');
}

/** Up to three sections, parted by `;`, serve positive numbers, negative ones and zero. */
export function format(value: Value, code: string): Scalar {
  if (code.length > MAX_CODE) return ERROR;
  const isText = typeof value === 'boolean' || (value !== null && !isNumeric(value));
  if (isText || /^(general|@)$/i.test(code)) return toText(value);
  const sections: string[][] = [[]];
  for (const token of code.match(TOKEN) ?? []) {
    if (token === ';') sections.push([]);
    else sections.at(-1)?.push(token);
  }
  const number = toNumber(value);
  const own = number > 0 ? undefined : sections[number ? 1 : 2];
  const tokens = own ?? sections[0] ?? [];
  // Conditions and fractions are refused rather than shown wrongly.
  if (tokens.some((token) => /^\[([<>=]|[ms]+\])/i.test(token)) || tokens.join('').includes('?/')) return ERROR;
  if (!tokens.some(isDigit) && tokens.some((token) => /^([ymdhs]|\[h)/i.test(token))) {
    return value === null ? '' : formatDate(number, tokens);
  }
  const text = formatNumber(Math.abs(number), tokens);
  return number < 0 && !own && typeof text === 'string' && /[1-9]/.test(text) ? `-${text}` : text;
}
