import fc from 'fast-check';

export const KEYS = ['a', 'b', 'c'];

export const OPERATORS = ['+', '-', '*', '/', '^', '~', '&', '==', '=', '!=', '<', '<=', '>', '>=', '&&', '||', '|'];

const key = fc.constantFrom(...KEYS);

export const whole = fc.integer({ min: -4, max: 8 });

export const number = fc.oneof(whole, fc.integer({ min: -99_999, max: 99_999 }).map((cents) => cents / 100));

export const text = fc.oneof(
  fc.string({ unit: fc.constantFrom(...'aabbAB  é1.%/\n'), maxLength: 8 }),
  fc.constantFrom('', '0', '2', '10', '-1', '1.5', ' 3 ', '1e2', 'Straße', '%41', ...KEYS),
);

export const scalar = fc.oneof(number, text, fc.constantFrom(null, true, false));

export const listOf = (item) => fc.array(item, { maxLength: 4 });

export const recordOf = (item) => fc.dictionary(key, item, { noNullPrototype: true });

const nested = (inner) => fc.oneof(scalar, listOf(inner), recordOf(inner));

export const value = fc.oneof(scalar, listOf(number), listOf(text), listOf(recordOf(scalar)), nested(nested(scalar)));

export const data = fc.record({ a: value, b: listOf(value), c: recordOf(value) }, { noNullPrototype: true });

/** Joins generated and fixed text. */
const words = (fixed, ...parts) => fc.tuple(...parts).map((chosen) => String.raw({ raw: fixed }, ...chosen));

const bound = fc.oneof(fc.constant(''), whole);

const leaf = fc.oneof(
  { weight: 5, arbitrary: key },
  fc.constantFrom('@', '"a"', '$form', '$other', '{}', 'true()', 'false()', 'null()'),
  fc.constantFrom('@ | *', '[*]', '[]', '[0]', '[1:]'),
  number.map(String),
  text.map((content) => `'${content}'`),
  value.map((content) => `\`${JSON.stringify(content)}\``),
);

function compound(inner) {
  const suffix = fc.oneof(
    { weight: 4, arbitrary: words` .${key}` },
    fc.constantFrom(' .*', '[*]', '[]', ' .length', ' .$form'),
    words`[${whole}]`,
    words`[${inner}]`,
    words`[${bound}:${bound}]`,
    words`[${bound}:${bound}:${bound}]`,
    words`[?${inner}]`,
    words` .[${inner}, ${inner}]`,
    words` .{a: ${inner}}`,
    words` .toArray(${inner})`,
  );
  const suffixes = fc.array(suffix, { minLength: 1, maxLength: 4 }).map((chosen) => chosen.join(''));
  return fc.oneof(
    { weight: 5, arbitrary: words`${inner} ${fc.constantFrom(...OPERATORS)} ${inner}` },
    { weight: 5, arbitrary: words`${fc.oneof(key, inner)}${suffixes}` },
    words`${fc.constantFrom('!', '-')}${inner}`,
    words`(${inner})`,
    words`[${inner}]`,
    words`[${inner}, ${inner}]`,
    words`{a: ${inner}, "b": ${inner}}`,
    words`if(${inner}, ${inner}, ${inner})`,
    words`${fc.constantFrom('not', 'sum', 'length', 'toString', 'toNumber', 'type', 'keys')}(${inner})`,
    words`map(&${inner}, ${inner})`,
    leaf,
  );
}

/** Formulas with few parentheses, so that how operators bind decides the result. */
export const formula = compound(fc.oneof(leaf, compound(fc.oneof(leaf, compound(leaf)))));
