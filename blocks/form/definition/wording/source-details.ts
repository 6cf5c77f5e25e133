// What a Problem of JSON or of a page says beyond its usual words.
import type { Problem } from '../problems.ts';
import { findSyntaxFault } from './json-syntax.ts';

type Details = Partial<Record<'found' | 'message' | 'mend', string>>;

/** How to give a property the field that it needs. */
const HOMES: [property: RegExp, mend: string][] = [
  [/imum$|^step$/, 'It limits numbers and dates: set "fieldType": "number-input", or remove it.'],
  [/^enum/, 'To offer options, set "fieldType": "drop-down".'],
  [/^(accept|maxFileSize)$/, 'To ask for a file, set "fieldType": "file-input".'],
  [/(Items|Occur)$/, 'It counts answers: set "multiple": true on a drop-down or a file field, or remove it.'],
  [/^repeatable$/, 'Put it on a panel, as true with no quotes.'],
  [/^checked$/, 'Name the option in "default".'],
];

function describeSyntax(text: string): Details {
  const fault = findSyntaxFault(text);
  if (!fault) return {};
  const { line, column, excerpt, cause, mend } = fault;
  const place = `line ${line}, column ${column}${excerpt && `, at “${excerpt}”`}`;
  const isNoJsonAtAll = !/^\s*[[{"/]/.test(text);
  return {
    found: excerpt,
    message: `This is not valid JSON. It has a mistake on ${place}: ${cause}.`,
    ...!isNoJsonAtAll && { mend },
  };
}

export function sourceDetails({ code, found = '', column }: Problem, candidates: string[] = []): Details {
  if (code === 'not-json') return describeSyntax(found);
  if (code === 'form-title' && !found) {
    return { message: 'This table looks like a form, but its first row names no block.' };
  }
  if (code === 'property' && column === 'type' && /^"(submit|reset)"$/.test(found)) return { mend: 'Did you mean “buttonType”?' };
  if (code !== 'unknown-property' && code !== 'misplaced-property') return {};
  // The review has tried this name, so it need not look like what was typed.
  const [meant] = candidates;
  if (meant) return { mend: `Did you mean “${meant}”?` };
  const home = code === 'misplaced-property' ? HOMES.find(([property]) => property.test(found)) : undefined;
  return home ? { mend: home[1] } : {};
}
