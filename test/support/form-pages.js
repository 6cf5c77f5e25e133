// Writes pages with forms in Markdown, as an author would.

const line = (cells) => `| ${cells.join(' | ')} |`;

/** A Form table. Each row is an object whose keys are column headers. */
export function formTable(rows, submit = 'Send') {
  const all = [...rows, { Type: 'submit', Label: submit }];
  const headers = [...new Set(all.flatMap(Object.keys))];
  return [
    line(headers.map((_, index) => (index ? '' : 'Form'))),
    line(headers.map(() => '---')),
    line(headers),
    ...all.map((row) => line(headers.map((header) => row[header] ?? ''))),
  ].join('\n');
}

export const inLanguage = (lang, page) => `${page}\n\n| Metadata | |\n| --- | --- |\n| Lang | ${lang} |\n`;

/** A row whose name is its label in lower case. */
export const row = (Type, Label, more) => ({ Type, Label, Name: Label.toLowerCase().replace(/\W+/g, '_'), ...more });
