// One grammar reads both plain words and spreadsheet formulas. From loosest to tightest:
// or, and, not, comparisons, &, + and -, * and /, ^, % and signs.
import { isOrdering, relate, type Context, type Relation } from './comparison.ts';
import { isTick } from './fields.ts';
import { Operands } from './operands.ts';
import { findOption, hasLateOptions } from './options.ts';
import { Mistake, refuse } from './problems.ts';
import { Scanner } from './scanner.ts';
import { signatures } from './signatures.ts';
import { any, call, literal, not, type Term } from './terms.ts';

const MAX_LENGTH = 10_000;
/** As many levels as Excel allows. */
const MAX_DEPTH = 64;
/** A longer option must be in quotes. */
const LONGEST_OPTION = 200;

const OR = /^(or(?![\p{L}\p{N}_])|\|\|)/iu;
const AND = /^(and(?![\p{L}\p{N}_])|&&)/iu;
const NOT = /^(not\s|!(?!=))/i;
const ARITHMETIC = [/^&(?!&)/, /^[+-]/, /^[*/]/, /^\^/];
const FUNCTION = /^(?:_xlfn\.)?(?!true\b|false\b)([\p{L}_][\p{L}\p{N}_.]*)\s*\(/iu;
/** Where one side of a comparison stops. */
const SIDE_END = /$|[),;]|&&|\|\||(?<=[\s)"'\]])(and|or)(?![\p{L}\p{N}_])/giu;
const IS = /^is\s+/i;
const NEGATION = /^(is\s+not|isn't|does\s+not|doesn't|not)\s+|^(!==?|<>|≠)/i;
const STATE = /^(?:(empty|blank)|(filled(?:\s+in)?|answered)|(un)?(?:checked|ticked|selected))(?=\s*($|[),;&|])|\s+(and|or)\b)/i;
const RELATIONS: [RegExp, Relation][] = [
  [/^(<=|≤|at\s+most\b)/i, '<='],
  [/^(>=|≥|at\s+least\b)/i, '>='],
  [/^(<|(less\s+than|before)\s)/i, '<'],
  [/^(>|((more|greater)\s+than|after)\s)/i, '>'],
  [/^(={1,3}|equals?\s+(to\s)?)/i, '='],
  [/^(in|ex)cludes?\b/i, 'has'],
  [/^contains?\b/i, 'includes'],
  [/^starts?\s+with\b/i, 'startsWith'],
  [/^ends?\s+with\b/i, 'endsWith'],
];
/** Bare text that holds one of these is a formula with a mistake in it. */
const FORMULA_SIGN = /[<>=≤≥≠*^([]|.\+|^["'«「]|\s[-/&](\s|$)/;
/** Digits that are a phone number, a postcode or a month, rather than a sum. */
const DIGITS = /^(0\d+|\+\d[\d -]*|\d+([-/]\d+)+|\d{16,})$/;

class Parser {
  readonly #scanner: Scanner;
  readonly #context: Context;
  readonly #operands: Operands;
  readonly #isSpreadsheet: boolean;
  #depth = 0;
  /** Inside SUM and its like, a comparison has an answer for each item. Elsewhere it asks whether any item fits. */
  #keepsLists = false;

  constructor(text: string, context: Context) {
    this.#scanner = new Scanner(text);
    this.#context = context;
    this.#isSpreadsheet = !!this.#scanner.take(/^=/);
    this.#operands = new Operands(this.#scanner, context, this.#isSpreadsheet);
  }

  parse(): Term {
    const term = this.#expression();
    return this.#scanner.rest ? this.#unexpected() : term;
  }

  #unexpected(): never {
    const { text, at, rest } = this.#scanner;
    return rest ? refuse('logic-operator', text.slice(at)) : refuse('logic-bracket', text);
  }

  #nested(parse: () => Term): Term {
    if (this.#depth > MAX_DEPTH) refuse('logic-size');
    this.#depth += 1;
    try {
      return parse();
    } finally {
      this.#depth -= 1;
    }
  }

  #expression(): Term {
    const both = (): Term => this.#chain(AND, () => this.#negation(), 'and');
    return this.#nested(() => this.#chain(OR, both, 'or'));
  }

  #chain(sign: RegExp, operand: () => Term, name?: string): Term {
    const first = operand();
    const rest: (Term | string)[] = [];
    for (let match; (match = this.#scanner.take(sign));) rest.push(name ?? match[0], operand());
    if (!rest.length) return first;
    if (name ?? rest[0] === '&') return call('operate', [first, ...rest]);
    // An empty date must not count as a day in 1899.
    const isDate = (part: Term | string): part is Term => typeof part === 'object' && part.kind === 'date';
    const parts = [first, ...rest].map((part) => isDate(part) ? call('needed', [part]) : part);
    return { ...call('operate', parts), kind: 'number' };
  }

  #negation(): Term {
    const isName = NOT.test(this.#scanner.rest) && this.#operands.peekField()[0];
    if (isName || !this.#scanner.take(NOT)) return this.#comparison();
    return not(this.#collapse(this.#nested(() => this.#negation())));
  }

  #collapse(term: Term): Term {
    return this.#keepsLists ? term : any(term);
  }

  #comparison(): Term {
    let term = this.#arithmetic();
    // A spreadsheet reads `1 < x < 5` from the left, which is never what plain words mean.
    for (let count = 0; this.#isSpreadsheet || !count; count += 1) {
      if (count > MAX_DEPTH) refuse('logic-size');
      const [holds, isNegated] = this.#predicate(term);
      if (!holds) break;
      term = isNegated ? not(this.#collapse(holds)) : this.#collapse(holds);
    }
    return term;
  }

  /** What is said of `left`, if anything, and whether it is denied. */
  #predicate(left: Term): [Term?, boolean?] {
    const scanner = this.#scanner;
    const start = scanner.at;
    // An option such as "Not sure" or "Checked in" comes before the same words of the language.
    const option = scanner.take(IS) && this.#options(left, '=');
    if (option) return [option];
    scanner.at = start;

    const negation = scanner.take(NEGATION);
    const opening = negation ?? scanner.take(IS);
    const denied = negation && this.#options(left, '=');
    if (denied) return [denied, true];
    const state = opening && scanner.take(STATE);
    if (state) {
      const [, empty, filled, unticked] = state;
      const asksIfFilled = empty ?? filled ?? (left.field && isTick(left.field));
      return [asksIfFilled ? call('filled', [left]) : not(not(left)), !negation !== !(empty ?? unticked)];
    }

    const isExcluded = /^excludes?\b/i.test(scanner.rest);
    const relation = RELATIONS.find(([words]) => scanner.take(words))?.[1] ?? (opening && '=');
    if (!relation) return [];
    const holds = this.#options(left, relation) ?? this.#relate(left, relation, this.#rightSide(left, relation));
    return [holds, !negation === isExcluded];
  }

  #relate(left: Term, relation: Relation, right: Term): Term {
    return relate(left, relation, right, this.#context, this.#isSpreadsheet && /[<=>]/.test(relation));
  }

  /** One or more of a field's options, without quotes: `France`, or `France, Spain or Italy`. */
  #options(left: Term, relation: Relation): Term | undefined {
    const scanner = this.#scanner;
    const { field } = left;
    if (!field?.enum || this.#isSpreadsheet) return undefined;
    const alternatives: Term[] = [];
    let end = scanner.at;
    do {
      const isAnotherCondition = alternatives[0] && this.#operands.peekField()[0];
      const [option, length] = scanner.longest(SIDE_END, LONGEST_OPTION, (phrase) => findOption(field, phrase.trim()));
      if (!length || isAnotherCondition) break;
      const text = scanner.skip(length).trim();
      alternatives.push(this.#relate(left, relation, literal(isOrdering(relation) ? option ?? text : text)));
      end = scanner.at;
      // Within brackets a comma may part a function's arguments.
    } while (scanner.take(OR) ?? (this.#depth === 1 && scanner.take(/^,(\s*or\s)?/i)));
    scanner.at = end;
    return alternatives[1] ? call('operate', alternatives.flatMap((term) => ['or', term]).slice(1)) : alternatives[0];
  }

  /** A formula if it reads as one, and otherwise bare text. */
  #rightSide(left: Term, relation: Relation): Term {
    const scanner = this.#scanner;
    if (this.#isSpreadsheet) return this.#arithmetic();
    const start = scanner.at;
    const bare = this.#bareText(left);
    const takesText = !!bare && (!!left.field?.enum || !left.kind) && !isOrdering(relation);
    if (DIGITS.test(bare) && (takesText || left.kind === 'date')) return literal(scanner.skip(bare.length));
    if (!takesText || FORMULA_SIGN.test(bare)) return this.#arithmetic();
    try {
      const term = this.#arithmetic();
      if (scanner.at >= start + bare.length) return term;
    } catch (error) {
      if (!(error instanceof Mistake) || error.code === 'logic-label') throw error;
    }
    scanner.at = start;
    return literal(scanner.skip(bare.length));
  }

  /** The text up to the end of this side. Options that are not known yet may hold an `and` that starts no condition. */
  #bareText({ field }: Term): string {
    const scanner = this.#scanner;
    const { at, rest } = scanner;
    for (const { index, 1: word = '' } of rest.matchAll(SIDE_END)) {
      scanner.at = at;
      if (!/^and$/i.test(word) || !hasLateOptions(field)) return rest.slice(0, index).trim();
      scanner.skip(index + word.length);
      const next = scanner.rest.slice(0, scanner.rest.search(SIDE_END));
      const isCondition = FORMULA_SIGN.test(next) || /\b(is|not|includes|contains)\b/i.test(next)
        || this.#operands.peekField()[0];
      scanner.at = at;
      if (isCondition) return rest.slice(0, index).trim();
    }
    return rest;
  }

  #arithmetic(level = 0): Term {
    const sign = ARITHMETIC[level];
    return sign ? this.#chain(sign, () => this.#arithmetic(level + 1)) : this.#signed();
  }

  /** As in Excel, a sign binds tighter than a power: -2^2 is 4. */
  #signed(): Term {
    const scanner = this.#scanner;
    const minuses = scanner.take(/^[-+\s]+/)?.[0].match(/-/g)?.length ?? 0;
    const term = this.#primary();
    const percents = scanner.take(/^[%\s]+/)?.[0].match(/%/g)?.length ?? 0;
    if (!minuses && !percents) return term;
    const divisor = (-1) ** minuses * 100 ** percents;
    if (!Number.isFinite(divisor)) refuse('logic-size');
    if (typeof term.constant === 'number' && !percents) return literal(term.constant / divisor + 0);
    return { ...call('operate', [term, '/', divisor]), kind: 'number' };
  }

  #primary(): Term {
    const scanner = this.#scanner;
    if (scanner.take(/^\(/)) {
      const term = this.#expression();
      return scanner.take(/^\)/) ? term : this.#unexpected();
    }
    const [opening, name] = FUNCTION.exec(scanner.rest) ?? [];
    // A field may be named "Price (net)".
    if (!opening || !name || (this.#operands.peekField()[1] ?? 0) >= opening.length) return this.#operands.take();
    scanner.skip(opening.length);
    return this.#call(name);
  }

  #call(typed: string): Term {
    const scanner = this.#scanner;
    const name = typed.toUpperCase();
    const { least, most, takesLists, takesPairs, library } = signatures.get(name)
      ?? refuse('logic-function', typed, [...signatures.keys()]);
    const outer = this.#keepsLists;
    const args: Term[] = [];
    this.#keepsLists ||= takesLists;
    if (!scanner.rest.startsWith(')')) {
      do args.push(/^[,;)]/.test(scanner.rest) ? literal(null) : this.#expression());
      while (scanner.take(this.#operands.hasSemicolons ? /^;/ : /^,/));
    }
    this.#keepsLists = outer;
    if (!scanner.take(/^\)/)) this.#unexpected();
    if (args.length < least || args.length > most || (takesPairs && (args.length - least) % 2)) {
      refuse('logic-arguments', name);
    }

    // A repeat's name already stands for its count.
    if (/^COUNTA?$/.test(name) && args[0]?.field?.items && !args[1]) return args[0];
    const term = call(name, args, library);
    return { ...term, isList: term.isList && !takesLists, kind: name === 'TODAY' ? 'date' : undefined };
  }
}

/** Throws a Mistake when the text cannot be a rule. */
export const parseLogic = (text: string, context: Context): Term => (
  text.length > MAX_LENGTH ? refuse('logic-size') : new Parser(text, context).parse()
);
