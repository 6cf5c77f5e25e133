import { readAdaptiveForm } from '../../../blocks/form/definition/adaptive/index.ts';
import { readTable } from '../../../blocks/form/definition/table/index.ts';
import { FormNode } from '../../../blocks/form/model/node.ts';

function toCell(typed) {
  const [, words, link] = /^\[(.*)\]\((.*)\)$/.exec(typed.trim()) ?? [];
  const text = words ?? typed.trim();
  return { text, html: text, list: [], links: link ? [link] : [] };
}

function collector() {
  const problems = [];
  return [problems, (code, found, place) => problems.push({ code, found, ...place })];
}

/** Reads rows with | between their cells. A cell may be a [link](/address). */
export async function table(...lines) {
  const [problems, report] = collector();
  const rows = lines.map((line, index) => ({ number: index + 2, cells: line.split('|').map(toCell) }));
  const form = await readTable(rows, report);
  return { form, problems, fields: form.items.filter(({ buttonType }) => buttonType !== 'submit') };
}

export function adaptive(items, root) {
  const [problems, report] = collector();
  const form = readAdaptiveForm({ items, ...root }, report);
  return { form, problems, fields: form.items };
}

export const modelOf = ({ form }) => new FormNode(form, { messages: {}, lang: 'en', batch: (work) => work() });

export const named = (root, name, index = 0) => root.all().filter(({ state }) => state.name === name)[index];

/** A tree as text: `a(b c) d`. */
export const outline = (fields) => fields
  .map(({ name, label, items, ':type': type }) => (type ?? name ?? label.value) + (items ? `(${outline(items)})` : ''))
  .join(' ');
