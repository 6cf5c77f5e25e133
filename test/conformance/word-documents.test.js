import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { check } from '../../tools/check/index.ts';
import { CORPUS } from '../support/corpus.js';

const FOLDER = join(CORPUS, '../first-tables');

describe.skipIf(!existsSync(FOLDER))('a page break in a Word table', () => {
  it.each([
    ['split-by-page-break', [['split-table', 4]]],
    ['job-word', [['split-table', 7]]],
    ['event-word', [['split-form', 6]]],
    ['survey-word', []],
  ])('in %s is told on the row before it', async (name, expected) => {
    const { forms } = await check(join(FOLDER, `${name}.docx`));
    const problems = forms.flatMap((form) => form.problems).filter(({ code }) => /^(split-|form-title)/.test(code));
    expect(problems.map(({ code, row }) => [code, row])).toEqual(expected);
  });
});
