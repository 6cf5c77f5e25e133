import { FatalProblem } from './problems.ts';

/** A word processor curls the quotes, and hardens the spaces, of what is pasted into it. */
export const straighten = (text: string): string => text.replace(/[“”„]/g, '"').replace(/\s/g, ' ');

function parseTyped(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    try {
      return JSON.parse(straighten(text));
    } catch {
      // The wording finds the place in the text.
      throw new FatalProblem('not-json', text);
    }
  }
}

/** AEM puts a definition in a page as a JSON string that holds the JSON. */
export function parseJson(text: string): unknown {
  const value = parseTyped(text);
  return typeof value === 'string' ? parseJson(value) : value;
}
