// A quick look at a table, which tells what reading it will take before any reader has been fetched.
import type { Row } from '../types.ts';
import { toKey } from '../values.ts';

/** Matches an empty header too. */
export const PLAIN_COLUMN = /^(fieldtype|type|label|name|required|options|help|placeholder|autocomplete|width|)$/;

/** A row that needs more than the plain reader, a header that is not plain, or two rows of one group. */
export const DETAILED = /\b(step|page|fieldset|group|panel|confirmation|image|fieldtype|type|label|captcha)\b|json|(radio|checkbox),[^,]+(,[^,]+),.*\2,[^,]+\3\b/;

/** Every cell as one word, but for a plain header in the first row. */
export const wordsOf = (rows: Row[]): string => rows
  .map(({ cells }) => cells.map(({ text, links }) => toKey(links[0] ?? text)))
  .filter((words, index) => index || !words.every((word) => PLAIN_COLUMN.test(word)))
  .join();
