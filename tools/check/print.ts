import type { Checked, CheckedForm } from './index.ts';

const count = (number: number, noun: string): string => `${number || 'no'} ${noun}${number === 1 ? '' : 's'}`;

/** A document's text must not steer the terminal. */
const printable = (line: string): string => line.replace(/\p{Cc}/gu, ' ');

function formLines({ problems, definition }: CheckedForm, title: string): string[] {
  const dialect = definition?.dialect ? ` (${definition.dialect} sheet)` : '';
  return [
    `${title}${dialect}: ${count(problems.length, 'problem')}`,
    ...problems.map(({ severity, where, message, mend }) => (
      `  ${severity}${where && ` in ${where}`}: ${message} ${mend}`
    )),
  ];
}

/** What was found in one file or at one address, for a person to read. */
export function toText({ source, error, warnings, forms }: Checked): string {
  const lines = forms.flatMap((form, index) => formLines(form, forms[1] ? `${source}, form ${index + 1}` : source));
  if (error !== undefined) lines.push(`${source}: not checked`, `  error: ${error}`);
  else if (!forms[0]) lines.push(`${source}: no forms. A form is a table whose first row says "Form".`);
  return [...lines, ...warnings.map((warning) => `  warning: ${warning}`)].map(printable).join('\n');
}
