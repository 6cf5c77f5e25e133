import { expect, it } from 'vitest';
import { parseJson } from '../../../blocks/form/definition/json.ts';
import { findSyntaxFault } from '../../../blocks/form/definition/wording/json-syntax.ts';
import { describe as word } from '../../../blocks/form/headless.ts';

function problemOf(text) {
  try {
    return parseJson(text);
  } catch (error) {
    return word(error.problem);
  }
}

it.each([
  ['{\n  "a": 1,\n}', 'line 2, column 9, at “,”: a comma has no item after it'],
  ['{\r\n  "a": 1\r\n  "b": 2\r\n}', 'line 3, column 3, at “"b": 2”: a comma is missing'],
  ['{"a" 1}', 'line 1, column 6, at “1}”: a colon is missing'],
  ['{a: 1}', 'line 1, column 2, at “a: 1}”: a name in double quotes'],
  ['{"𠮷": True}', 'line 1, column 7, at “True}”: a value should stand here'],
  ['{"pattern": "\\d"}', 'line 1, column 14, at “\\d"}”: a backslash stands alone'],
  ['{"items": [\n', 'line 1, column 12: it ends too soon'],
  ['{}\n}', 'line 2, column 1, at “}”: there is more after its end'],
  ['{"a": 1 // one\n}', 'line 1, column 9, at “// one”: JSON has no comments'],
  ['{"a"：1}', 'line 1, column 5, at “：1}”: a full-width'],
  ['{“a”: 1,\n“b”: 2 3}', 'line 2, column 8, at “3}”: a comma is missing'],
  ['{"a": "“b”" 3}', 'line 1, column 13, at “3}”: a comma is missing'],
  ['{\n"a": "b,\n"c": 1}', 'line 2, column 6, at “"b,”: the text that starts here is not closed'],
])('places the mistake in %j', (text, words) => {
  expect(problemOf(text).message).toContain(`This is not valid JSON. It has a mistake on ${words}`);
});

it('quotes only the place, however long or deep the JSON is', () => {
  expect(problemOf(`${'['.repeat(100_000)}x`)).toMatchObject({ found: 'x', message: expect.stringContaining('column 100001') });
});

it('agrees with JSON.parse on every text that is one character from a good one', () => {
  const good = '{"a": [1, -2.5e3, true, null, {}, []], "b\\n\\u00e9": {"c": "d"}}';
  const isValid = (text) => {
    try {
      return JSON.parse(text) !== undefined;
    } catch {
      return false;
    }
  };
  const texts = [...good].flatMap((_, at) => ['', ...'{}[],:"\\0.e- \n'].flatMap((sign) => (
    [0, 1].map((cut) => good.slice(0, at) + sign + good.slice(at + cut))
  )));
  expect(texts.filter((text) => isValid(text) !== (findSyntaxFault(text) === undefined))).toEqual([]);
});
