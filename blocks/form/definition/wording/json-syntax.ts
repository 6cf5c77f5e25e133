// Finds the first mistake in JSON. Engines word theirs differently, and some give no place.
import { straighten } from '../json.ts';

export interface SyntaxFault {
  line: number;
  column: number;
  /** The text from there on, cut short. */
  excerpt: string;
  cause: string;
  mend: string;
}

const CAUSES = {
  end: ['it ends too soon', 'Paste or link all of it, and close each { and [.'],
  after: ['there is more after its end', 'Remove what follows, or the bracket that closes it too early.'],
  comma: ['a comma is missing, or a bracket is not closed', 'Put a comma between items, and match each bracket.'],
  lastComma: ['a comma has no item after it', 'Remove that comma.'],
  colon: ['a colon is missing', 'Put a colon between a name and its value.'],
  name: ['a name in double quotes should stand here', 'Write names as "name".'],
  value: ['a value should stand here', 'Put text in double quotes, and write true, false, null and numbers as 1.5.'],
  open: ['the text that starts here is not closed on its line', 'End it with ", and write a line break as \\n.'],
  control: ['text holds a tab or another control character', 'Write a tab as \\t.'],
  escape: ['a backslash stands alone', 'Double it, as in "\\\\d".'],
  comment: ['JSON has no comments', 'Remove the comment.'],
  wide: ['a full-width or curly sign stands for a plain one', 'Type the plain sign.'],
} satisfies Record<string, [cause: string, mend: string]>;

type Cause = keyof typeof CAUSES;
type Fault = [index: number, cause: Cause];

const SPACE = /[ \t\r\n]*/y;
const LITERAL = /(-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?|true|false|null)(?![\w.])/y;
const ESCAPE = /\\(["\\/bfnrt]|u[\da-fA-F]{4})/y;
const EXCERPT_LENGTH = 30;

/** Walks with a stack of its own, since JSON may be nested more deeply than calls can be. */
class Walk {
  readonly #text: string;
  readonly #closers: string[] = [];
  #index = 0;

  constructor(text: string) {
    this.#text = text;
  }

  findFault(): Fault | undefined {
    do {
      const depth = this.#closers.length;
      const fault = (this.#closers.at(-1) === '}' ? this.#name() : undefined) ?? this.#value()
        ?? (this.#closers.length > depth ? undefined : this.#afterValue());
      if (fault) return fault;
    } while (this.#closers.length > 0);
    return this.#peek() ? this.#fault('after') : undefined;
  }

  #skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.#index;
    const isThere = pattern.test(this.#text);
    if (isThere) this.#index = pattern.lastIndex;
    return isThere;
  }

  #peek(): string {
    this.#skip(SPACE);
    return this.#text.charAt(this.#index);
  }

  #take(sign: string | undefined): boolean {
    const isThere = this.#peek() === sign;
    if (isThere) this.#index += 1;
    return isThere;
  }

  #fault(cause: Cause): Fault {
    const next = this.#text.slice(this.#index, this.#index + 2);
    if (!next) return [this.#text.trimEnd().length, 'end'];
    if (/^\/[/*]/.test(next)) return [this.#index, 'comment'];
    return [this.#index, /^[“”„\uff01-\uff5e]/.test(next) ? 'wide' : cause];
  }

  /** From just after its opening quote. */
  #string(): Fault | undefined {
    const start = this.#index - 1;
    for (;;) {
      const character = this.#text.charAt(this.#index);
      if (/^[\r\n]?$/.test(character)) return [start, 'open'];
      if (character < ' ') return [this.#index, 'control'];
      if (character !== '\\') this.#index += 1;
      else if (!this.#skip(ESCAPE)) return [this.#index, 'escape'];
      if (character === '"') return undefined;
    }
  }

  #name(): Fault | undefined {
    if (!this.#take('"')) return this.#fault('name');
    return this.#string() ?? (this.#take(':') ? undefined : this.#fault('colon'));
  }

  /** Passes a whole value, or enters one that has items. */
  #value(): Fault | undefined {
    if (this.#take('"')) return this.#string();
    for (const [opener, closer] of [['{', '}'], ['[', ']']] as const) {
      if (!this.#take(opener)) continue;
      if (!this.#take(closer)) this.#closers.push(closer);
      return undefined;
    }
    return this.#skip(LITERAL) ? undefined : this.#fault('value');
  }

  #afterValue(): Fault | undefined {
    while (this.#take(this.#closers.at(-1))) this.#closers.pop();
    if (this.#closers.length === 0) return undefined;
    if (!this.#take(',')) return this.#fault('comma');
    const comma = this.#index - 1;
    return /[}\]]/.test(this.#peek()) ? [comma, 'lastComma'] : undefined;
  }
}

export function findSyntaxFault(text: string): SyntaxFault | undefined {
  const asTyped = new Walk(text).findFault();
  if (!asTyped) return undefined;
  // The reader forgives a word processor's quotes, so the mistake is where the better of its two readings stops.
  const straightened = new Walk(text.replace(/[^\r\n]+/g, straighten)).findFault();
  const [index, name] = straightened && straightened[0] > asTyped[0] ? straightened : asTyped;
  const lines = text.slice(0, index).split(/\r\n?|\n/);
  const [cause, mend] = CAUSES[name];
  return {
    line: lines.length,
    column: Array.from(lines.at(-1) ?? '').length + 1,
    excerpt: text.slice(index, index + EXCERPT_LENGTH).replace(/[\r\n].*/s, '').trimEnd(),
    cause,
    mend,
  };
}
