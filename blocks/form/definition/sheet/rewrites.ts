// Each of these says one habit of another block's sheets in the Form table's terms.
import { textCell } from '../cells.ts';
import { choiceKey } from '../table/choice-rows.ts';
import type { Entry } from '../table/entry.ts';
import { groupBy, toKey } from '../values.ts';

export type Rewrite = (entries: Entry[]) => Entry[];

const fieldTypeOf = ({ typed }: Entry): string => typed()?.fieldType ?? 'text-input';

const each = (rewrite: (entry: Entry) => void): Rewrite => (entries) => {
  entries.forEach(rewrite);
  return entries;
};

/** Replaces a column's text. Nothing leaves the cell as it is. */
const replace = (column: string, rewrite: (text: string, entry: Entry) => unknown): Rewrite => each((entry) => {
  const text = rewrite(entry.text(column) ?? '', entry);
  if (text && typeof text === 'string') entry.cells.set(column, textCell(text));
});

const withoutHost = (text: string): string | false => /^https?:\/\/\S+$/i.test(text) && text.replace(/^.*?\/\/[^/?]*\/?/, '/');

/** The rows that are one of several options of a group. */
const groupedRows = (entries: Entry[]): Set<Entry> => new Set(
  [...groupBy(entries, choiceKey)].flatMap(([key, rows]) => key && rows.length > 1 ? rows : []),
);

export const classes = (classesOf: (entry: Entry, style: string) => (string | false)[]): Rewrite => (
  replace('style', (style, entry) => classesOf(entry, style).filter(Boolean).join(' '))
);

/** The options are fetched from the current site, whichever host the cell names. */
export const localOptions = replace('options', withoutHost);

export const confirmationPath = replace('value', (text, entry) => (
  fieldTypeOf(entry) === 'confirmation' && withoutHost(text.replace(/[?#].*/, ''))
));

export const labelFromName = replace('label', (label, entry) => (
  !label && !/^(panel|button|confirmation)$/.test(fieldTypeOf(entry)) && entry.text('name')
));

/** As the platform's `toClassName`. A name in another script would come to nothing, so it stays. */
const toSlug = (name: string): string => name.toLowerCase().match(/[a-z\d]+/g)?.join('-') ?? name;

export const prefixedIds = replace('id', (id, { text }) => !id && text('name') && `form-${toSlug(text('name') ?? '')}`);

export const camelNames = replace('name', (name) => toSlug(name).replace(/-([a-z])/g, (_, first: string) => first.toUpperCase()));

/** What a tick sends when Value is empty. In a group every "checked" would be alike, so there it is the label. */
export const tickValues: Rewrite = (entries) => {
  const grouped = groupedRows(entries);
  return replace('value', (value, entry) => {
    const type = entry.text('type')?.toLowerCase();
    if (value || grouped.has(entry) || entry.cells.has('options')) return false;
    return type === 'radio' ? entry.text('label') : type === 'checkbox' && 'checked';
  })(entries);
};

/** The columns are also those of Adobe's forms, where a submit row's Value is the thank-you text or page. */
export const submitValue: Rewrite = (entries) => {
  const hasConfirmation = entries.some((entry) => fieldTypeOf(entry) === 'confirmation');
  return each((entry) => {
    const { cells, text, report } = entry;
    const value = text('value');
    if (!value || fieldTypeOf(entry) !== 'button') return;
    const namesButton = ['label', 'name', 'type'].some((column) => toKey(text(column) ?? '') === toKey(value));
    if (hasConfirmation && !namesButton) report('second-outcome', 'value');
    if (hasConfirmation || namesButton) cells.delete('value');
  })(entries);
};

/** Extra is a style to Milo and a submit row's redirect to the legacy block, and many sheets fit both. */
export const extraAsStyle = (isRedirect: (text: string) => boolean): Rewrite => each(({ cells, typed }) => {
  const extra = cells.get('extra');
  if (!extra || cells.has('style') || (typed()?.buttonType === 'submit' && isRedirect(extra.text))) return;
  cells.set('style', extra).delete('extra');
});

/** A browser draws `text-field` as text, so sheets have got away with it. */
export const withoutFieldSuffix = replace('type', (type) => type.replace(/[\s_-]?field$/i, ''));

/** These blocks never read Format, so it may be left over from a copied row. A name that agrees shows it is meant. */
export const dropStrayFormat = each(({ cells, text }) => {
  if (!toKey(text('name') ?? '').includes(toKey(text('format') ?? ''))) cells.delete('format');
});

export const buttonsLast: Rewrite = (entries) => (
  entries.toSorted((a, b) => Number(fieldTypeOf(a) === 'button') - Number(fieldTypeOf(b) === 'button'))
);

export const dropUntyped: Rewrite = (entries) => entries.filter(({ cells, report, text }) => {
  if (!cells.has('type')) report('no-type', 'type', text('name') ?? text('label'));
  return cells.has('type');
});

/** A checkbox's `enum` is what it sends ticked and unticked, and its `default` is one of those. */
export const onOffOptions = each((entry) => {
  const { cells, text } = entry;
  const [on, off, third] = entry.list('options') ?? [];
  if (fieldTypeOf(entry) !== 'checkbox' || !on || third) return;
  if (text('default')?.toLowerCase() === on.toLowerCase()) cells.set('checked', textCell('yes'));
  for (const column of ['options', 'optionNames', 'default']) cells.delete(column);
  cells.set('value', textCell(on));
  if (off) cells.set('uncheckedValue', textCell(off));
});

/** To these sheets the payload of the event that `request()` ends with is the reply's body. */
export const replyBodies: Rewrite = (entries) => {
  const requests = entries.flatMap(({ cells }) => [...cells.values()]).filter(({ text }) => /\brequest\(/.test(text));
  return each(({ cells }) => {
    for (const [column, { text }] of cells) {
      const name = /^events\.custom:(.+)/.exec(column)?.[1];
      if (!name || !requests.some((request) => request.text.includes(`${name}'`))) continue;
      cells.set(column, textCell(text.replace(/\$event\.payload(?!\.(body|status|headers)\b)/g, '$&.body')));
    }
  })(entries);
};
