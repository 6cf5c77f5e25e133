// A form as an author's rows: in a Form table, or in a sheet.
import { COLOURS, HIDE, stepsOf, type Field, type FieldList } from '../workloads.ts';

type Row = Record<string, string | undefined>;
type RuleCells = (field: Field) => Row;

const SUBMIT = { 'Field type': 'submit', Label: 'Submit' };

const cellsOf = ({ type, label, name, required, value }: Field): Row => ({
  'Field type': type,
  Label: label,
  Name: name,
  Required: required ? 'yes' : undefined,
  Options: type === 'select' ? COLOURS.join(', ') : undefined,
  Default: value?.toString(),
});

/** The headers of the columns that are in use, and then the rows. */
function gridOf({ fields, isSent }: FieldList, ruleCells: RuleCells): string[][] {
  const rows = stepsOf(fields).flatMap((step): Row[] => [
    ...(step.title ? [{ 'Field type': 'step', Label: step.title }] : []),
    ...step.fields.map((field) => ({ ...cellsOf(field), ...ruleCells(field) })),
  ]);
  if (isSent) rows.push(SUBMIT);
  const columns = new Set(rows.flatMap((row) => Object.keys(row)));
  const headers = [...columns].filter((header) => rows.some((row) => row[header]));
  return [headers, ...rows.map((row) => headers.map((header) => row[header] ?? ''))];
}

export const tableRows = (form: FieldList): string[][] => gridOf(form, ({ hiddenBy, follows }) => ({
  'Show if': hiddenBy && `${hiddenBy} is not ${HIDE}`,
  Calculate: follows && `${follows} + 1`,
}));

/** The JSON that Edge Delivery publishes for a sheet with no steps, whose rules are spreadsheet formulas. */
export function sheetJson(form: FieldList): object {
  // Row 1 holds the headers, and column C the names.
  const cellOf = (name: string): string => `C${form.fields.findIndex((field) => field.name === name) + 2}`;
  const [headers = [], ...rows] = gridOf(form, ({ hiddenBy, follows }) => ({
    'Show if': hiddenBy && `=${cellOf(hiddenBy)}<>"${HIDE}"`,
    Calculate: follows && `=${cellOf(follows)}+1`,
  }));
  const data = rows.map((row) => Object.fromEntries(headers.map((header, index) => [header, row[index]])));
  return { total: data.length, offset: 0, limit: data.length, data, ':type': 'sheet' };
}
