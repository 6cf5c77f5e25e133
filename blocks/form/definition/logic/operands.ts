// The smallest parts of a formula: constants, and references to fields.
import { parseMoment } from '../../formula/spreadsheet/serials.ts';
import type { FieldDefinition } from '../types.ts';
import type { Context } from './comparison.ts';
import { refuse } from './problems.ts';
import type { Scanner } from './scanner.ts';
import { call, combine, literal, type Term } from './terms.ts';

const MAX_RANGE_ROWS = 1000;
/** How far a name may run beyond the longest one, through doubled spaces or loose accents. */
const SLACK = 8;

const WORD_END = /(?<=\S)(?![\p{L}\p{M}\p{N}_])/gu;
const CELLS = /^\$?[a-z]{1,2}\$?(\d+)(?::\$?[a-z]{1,2}\$?(\d+))?(?![\p{L}\p{N}_(])/iu;
const LABEL = /^\[((?:[^[\]]|\[[^[\]]*\])*)\]/;
/** Also what only looks like a date, which must not pass for a subtraction or a division. */
const MOMENT = /^(\d{4}-\d\d?-\d\d?([T ]\d+(:\d+)+)?|\d+(:\d+)+|\d\d?([/.-])\d\d?\5(19|20)\d\d|(19|20)\d\d([/.])\d\d?\8\d\d?)\b/;
const NUMBER = /^(\d+\.?\d*|\.\d+)(e[+-]?\d\d?)?(?!\d)/i;
const DECIMAL_COMMA = /^\d+(\.\d{3})*,\d+/;
const WORD = /^(?:(true|false)(?:\s*\(\s*\))?|today)(?![\p{L}\p{N}_]|\s*\()/iu;
const UNKNOWN_NAME = /^[^-+*/^&=<>≤≥≠!(),;%]+?(?=\s+(is|and|or|does|includes|excludes|contains)\b|\s*([+*/^&=<>≤≥≠!(),;%]|\s-|$))|^[^\s+*/^&=<>≤≥≠!(),;%]+/i;

export class Operands {
  readonly #scanner: Scanner;
  readonly #context: Context;
  readonly #isSpreadsheet: boolean;
  readonly #takesDecimalComma: boolean;
  #rangeRows = 0;
  /** Where semicolons part arguments, a comma is a decimal point. */
  readonly hasSemicolons: boolean;

  constructor(scanner: Scanner, context: Context, isSpreadsheet: boolean, takesDecimalComma: boolean) {
    this.#scanner = scanner;
    this.#context = context;
    this.#isSpreadsheet = isSpreadsheet;
    this.hasSemicolons = /\(.*;/s.test(scanner.rest.replace(/"[^"]*"|\[[^[\]]*\]|\B'[^']*'/g, ''));
    this.#takesDecimalComma = takesDecimalComma || this.hasSemicolons;
  }

  /** The field whose name comes next, and the length of that name. */
  peekField(): [FieldDefinition?, number?] {
    const { fields } = this.#context;
    return this.#scanner.longest(WORD_END, (phrase) => fields.named(phrase), fields.longestName + SLACK);
  }

  take(): Term {
    const scanner = this.#scanner;
    const { fields, notation } = this.#context;
    const { rest } = scanner;
    const quoted = scanner.takeQuoted();
    if (quoted !== undefined) return literal(quoted);

    const [field, length = 0] = this.peekField();
    // `2nd name` is a name, while `2` is a number whatever the fields are called.
    const isLongest = (match: RegExpExecArray | null): match is RegExpExecArray => !!match && match[0].length >= length;
    const moment = MOMENT.exec(rest);
    if (isLongest(moment)) {
      const text = scanner.skip(moment[0].length);
      const iso = Number.isNaN(parseMoment(moment[0])) ? notation.readDate(moment[0]) : moment[0];
      return literal(iso ?? refuse('logic-date', text));
    }
    const number = (this.#takesDecimalComma ? DECIMAL_COMMA.exec(rest) : null) ?? NUMBER.exec(rest);
    if (isLongest(number)) {
      const text = scanner.skip(number[0].length);
      const value = this.#readNumber(number[0]);
      return value !== undefined && Number.isFinite(value) ? literal(value) : refuse('logic-number', text);
    }
    const cells = this.#isSpreadsheet ? CELLS.exec(rest) : null;
    if (isLongest(cells) && (!field || cells[0].length > length)) return this.#takeCells(cells);
    if (field) {
      const name = scanner.skip(length);
      const atRow = isLongest(cells) && name !== field.name ? this.#atRow(Number(cells[1])) : undefined;
      return atRow && atRow !== field ? refuse('logic-label', name) : this.#read(field);
    }

    const label = LABEL.exec(rest);
    if (label) return this.#read(fields.labelled(scanner.skip(label[0].length).slice(1, -1).trim()));
    if (rest.startsWith('[')) refuse('logic-bracket', scanner.skip(rest.length));
    const word = scanner.take(WORD);
    if (word) return word[1] ? literal(/^t/i.test(word[1])) : { ...call('TODAY', []), kind: 'date' };
    const name = UNKNOWN_NAME.exec(rest);
    if (name) refuse('logic-name', scanner.skip(name[0].length), fields.names);
    return scanner.at ? refuse('logic-value', scanner.since(0)) : refuse('logic-start', scanner.text);
  }

  #readNumber(digits: string): number | undefined {
    const { notation, warn } = this.#context;
    if (digits.includes(',')) return Number(digits.replaceAll('.', '').replace(',', '.'));
    if (this.#isSpreadsheet && notation.isSheet) return Number(digits);
    const number = notation.readNumber(digits);
    // Nobody ends a fraction with 0, but `* 1.075` may have been written with English in mind.
    if (number !== undefined && number !== Number(digits) && !digits.endsWith('0')) warn('logic-thousands', digits);
    return number;
  }

  #read(field: FieldDefinition): Term {
    return this.#context.fields.read(field, this.#context.owner);
  }

  #atRow(row: number): FieldDefinition | undefined {
    const { fields, fieldAtRow } = this.#context;
    const field = fields.own(fieldAtRow(row));
    return fields.hasValue(field) ? field : undefined;
  }

  #takeCells([{ length }, from, to]: RegExpExecArray): Term {
    const text = this.#scanner.skip(length);
    const [first, last] = [Number(from), Number(to ?? from)];
    if (!to) return this.#read(this.#atRow(first) ?? refuse('logic-row', text));

    const rows = Math.abs(last - first) + 1;
    this.#rangeRows += rows;
    if (!(this.#rangeRows <= MAX_RANGE_ROWS)) refuse('logic-size', text);
    // Several rows may make one group of choices.
    const found = new Set(Array.from({ length: rows }, (_, offset) => this.#atRow(Math.min(first, last) + offset)));
    const items = [...found].flatMap((field) => field && !field.items ? this.#read(field) : []);
    if (!items.length) refuse('logic-row', text);
    return { ...combine({ type: 'list', items: items.map(({ tree }) => tree) }, items), isList: true };
  }
}
