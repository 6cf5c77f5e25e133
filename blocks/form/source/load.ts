// Reads whatever a form block holds: a table, JSON, or a link to a sheet, to JSON or to a page.
import { isAdaptiveForm } from '../definition/adaptive/children.ts';
import { endpointOf, findSource } from '../definition/block.ts';
import { addressOf, isAddress } from '../definition/cells.ts';
import { parseJson } from '../definition/json.ts';
import { FatalProblem, type Report } from '../definition/problems.ts';
import { settleHiddenFields } from '../definition/table/hidden-fields.ts';
import type { Row } from '../definition/types.ts';
import { loadAdaptiveForm } from './adaptive.ts';
import type { Host, LoadedForm } from './host.ts';
import { applyBlockSettings } from './linked.ts';
import { loadSheet } from './sheet.ts';
import { loadTable } from './table.ts';

/** How many pages a link may lead through. */
const MAX_HOPS = 3;

async function loadFromPage(
  html: string,
  address: string,
  report: Report,
  host: Host,
  hops: number,
): Promise<LoadedForm> {
  const { blocks: [rows], lang = '' } = host.readPage(html);
  if (!rows) throw new FatalProblem('no-form-on-page', address);
  if (hops >= MAX_HOPS) throw new FatalProblem('link-loop', address);
  const form = await loadBlock(rows, report, { ...host, lang }, hops + 1);
  form.definition.path ??= new URL(address, host.page.href).pathname;
  return form;
}

async function loadBlock(rows: Row[], report: Report, host: Host, hops: number): Promise<LoadedForm> {
  const source = findSource(rows);
  if (!source) return loadTable(rows, report, host);
  const address = source.isCode ? undefined : addressOf(source);
  const linked = { rows, source, address };
  // The readers are asked for now, so that they come in the same round trip.
  const [text] = await Promise.all([address ? host.fetchText(address) : source.text, host.loadReaders()]);
  if (address && text.trimStart().startsWith('<')) {
    const form = await loadFromPage(text, address, report, host, hops);
    applyBlockSettings(form.definition, linked, report);
    return form;
  }
  const json = parseJson(text);
  return (isAdaptiveForm(json) ? loadAdaptiveForm : loadSheet)(json, linked, report, host);
}

/** Throws a FatalProblem when there is no form to show. */
export async function loadForm(rows: Row[], report: Report, host: Host): Promise<LoadedForm> {
  const form = await loadBlock(rows, report, host, 0);
  settleHiddenFields(form.definition, form.entries);
  const endpoint = endpointOf(form.definition);
  if (endpoint && !isAddress(endpoint)) report('endpoint', endpoint);
  return form;
}
