import { FatalProblem } from './problems.ts';

function parseTyped(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    try {
      // A word processor curls the quotes, and hardens the spaces, of what is pasted into it.
      return JSON.parse(text.replace(/[“”„]/g, '"').replace(/\s/g, ' '));
    } catch {
      throw new FatalProblem('not-json', String(error));
    }
  }
}

/** AEM puts a definition in a page as a JSON string that holds the JSON. */
export function parseJson(text: string): unknown {
  const value = parseTyped(text);
  return typeof value === 'string' ? parseJson(value) : value;
}
