// Names and options may hold spaces and signs, so the text cannot be cut into tokens before the form is consulted.
import { straighten } from '../../formula/spreadsheet/spelling.ts';
import { refuse } from './problems.ts';

/** A straight pair comes first, since a spreadsheet's text may hold curly quotes. */
const QUOTED = /^"((?:[^"]|"")*)"|^["“”„«「]((?:[^"“”»」]|["“”]{2})*)["“”»」]|^['‘’‚](.*?)['‘’](?!\p{L})/su;

/** A longer name must be in square brackets, and a longer option in quotes. */
const LONGEST_PHRASE = 200;

export class Scanner {
  /** Always at the start of a word or a sign. */
  at = 0;
  readonly text: string;
  readonly #straight: string;

  constructor(typed: string) {
    this.text = typed.replace(/[\u00ad\u200b\u200e\u200f]/g, '').trim();
    this.#straight = straighten(this.text).replaceAll('×', '*').replaceAll('÷', '/')
      // Arabic and Persian digits.
      .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16)).replaceAll('٫', '.');
  }

  get rest(): string {
    return this.#straight.slice(this.at);
  }

  /** Passes some characters, and gives them as they were typed. */
  skip(length: number): string {
    const passed = this.text.slice(this.at, this.at + length);
    this.at += length;
    this.at += this.rest.search(/\S|$/);
    return passed;
  }

  /** Passes what an anchored pattern matches. */
  take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.rest);
    if (match) this.skip(match[0].length);
    return match;
  }

  takeQuoted(): string | undefined {
    const rest = this.text.slice(this.at);
    const [quoted, straight, curly, single] = QUOTED.exec(rest) ?? [];
    if (!quoted) return /^["'«「]/.test(this.rest) ? refuse('logic-quote', rest) : undefined;
    this.skip(quoted.length);
    return single ?? straight?.replaceAll('""', '"') ?? curly?.replace(/["“”]{2}/g, '"');
  }

  /** The longest phrase from here that `find` knows, of those that stop at a match of `ends`. Nothing is passed. */
  longest<Found>(ends: RegExp, find: (phrase: string) => Found | undefined, limit = Infinity): [Found?, number?] {
    const { rest } = this;
    const reach = Math.min(limit, LONGEST_PHRASE);
    // What follows the last phrase within reach must be seen too.
    const stops = [...rest.slice(0, reach + 10).matchAll(ends)].filter(({ index }) => index && index <= reach);
    for (const { index } of stops.reverse()) {
      const found = find(this.text.slice(this.at, this.at + index));
      if (found !== undefined) return [found, index];
    }
    return [];
  }

  since(start: number): string {
    return this.text.slice(start, this.at).trim();
  }
}
