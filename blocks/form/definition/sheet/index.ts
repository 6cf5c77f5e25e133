// Makes a table of a sheet, in the Form table's terms.
import { filledCells, readSettings } from '../block.ts';
import { FatalProblem, type Report } from '../problems.ts';
import { findColumn, readHeader } from '../table/details/columns.ts';
import { readEntries, type Table } from '../table/details/index.ts';
import { findFieldType } from '../table/field-types.ts';
import type { DialectName } from '../types.ts';
import { toKey, toText } from '../values.ts';
import { detectDialect, type Surroundings } from './detect.ts';
import { DIALECTS } from './dialects.ts';
import { headersOf, toRows } from './rows.ts';
import { publishedName, type SheetRow, type Tab } from './workbook.ts';

const DIALECT_NAMES = Object.keys(DIALECTS) as DialectName[];

/** Whether these words could be the header of a form's sheet. */
function namesFields(words: string[]): boolean {
  const columns = new Set(words.map((text) => findColumn(text.trim())));
  return ['type', 'label', 'name'].filter((column) => columns.has(column)).length > 1;
}

/** The tab that holds the form: the one that Adobe's guides name, or else the first that looks like one. */
export function chooseTab(tabs: Tab[], report: Report): Tab {
  const forms = tabs.filter(({ name, rows }) => publishedName(name) !== 'incoming' && namesFields(headersOf(rows)));
  const named = forms.find(({ name }) => /^(aem|default|form)$/i.test(publishedName(name)));
  const chosen = named ?? forms[0];
  if (!named && forms[1]) report('other-tabs', chosen?.name);
  if (chosen) return chosen;

  const rows = tabs[0]?.rows;
  if (!rows) throw new FatalProblem('not-a-form');
  if (!rows[0]) throw new FatalProblem('empty');
  // A title is published as the header, and the columns that it does not reach are lost.
  const isShadowed = rows.slice(0, 5).some((row) => {
    const words = Object.values(row).map(toText).filter(Boolean);
    return words[0] && (words.every((text) => findColumn(text)) || namesFields(words));
  });
  throw new FatalProblem(isShadowed ? 'sheet-title' : 'sheet-header', headersOf(rows).join(', '));
}

/** `named` is the dialect that the block's setting asks for. */
export function readSheet(
  rows: SheetRow[],
  surroundings: Surroundings & { named?: string },
  report: Report,
): Table & { dialect: DialectName } {
  const [header, all] = toRows(rows);
  const { named } = surroundings;
  const asked = DIALECT_NAMES.find((name) => toKey(name) === toKey(named ?? ''));
  if (named && !asked) report('dialect', named, { candidates: DIALECT_NAMES, sheet: undefined });
  const dialect = asked ?? detectDialect(header, all, surroundings);
  const { columns = {}, rewrites, hiddenValues = 'drop' } = DIALECTS[dialect];

  const isOurs = dialect === 'formwork';
  const filled = all.filter((row) => filledCells(row)[0]);
  const [settings, body] = isOurs ? readSettings(filled, report, ({ text }) => findFieldType(text)) : [{}, filled];
  const renamed = new Map(Object.entries(columns));
  const layout = readHeader(header, body, report, (text) => renamed.get(toKey(text)) ?? findColumn(text));
  return {
    dialect,
    layout,
    entries: rewrites.reduce((entries, rewrite) => rewrite(entries), readEntries(layout, report)),
    settings: { payload: 'wrapped', hiddenValues, ...settings },
    isForeign: !isOurs,
  };
}
