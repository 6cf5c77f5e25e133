// A block that holds JSON, or a link to JSON or to a page.
import { getMetadata } from '../../../scripts/aem.js';
import { readAdaptiveForm } from '../definition/adaptive/index.ts';
import { parseJson } from '../definition/adaptive/json.ts';
import { addressOf, applySetting, filledCells, readSettings } from '../definition/block.ts';
import { FatalProblem, type Report } from '../definition/problems.ts';
import type { Cell, FormDefinition, Row, Settings } from '../definition/types.ts';
import { toText } from '../definition/values.ts';
import { parseInert } from '../view/rich-text.ts';
import { readRows } from './cells.ts';

const MAX_HOPS = 3;

interface Linked {
  rows: Row[];
  source: Cell;
  /** Where the text came from, unless it stood in the block. */
  address?: string;
  text: string;
  hops: number;
}

type Load = (rows: Row[], report: Report, hops: number) => Promise<FormDefinition>;

/** After the form come, in this order and each optional, an endpoint and a thank-you text or page. */
function readBlockSettings({ rows, source }: Linked, report: Report): Settings {
  const [named, rest] = readSettings(rows, report);
  const settings: Settings = source.links[1] ? { endpoint: source.links[1] } : {};
  const cells = rest.flatMap((row) => filledCells(row).map((cell) => ({ cell, row: row.number })));
  for (const { cell, row } of cells.slice(cells.findIndex(({ cell: other }) => other === source) + 1)) {
    const style = /^style\s*:\s*(.+)/i.exec(cell.text)?.[1];
    const isEndpoint = addressOf(cell) && !(settings.endpoint ?? named.endpoint);
    if (style) settings.style = style;
    else if (settings.thankYou ?? settings.redirect) report('stray-row', cell.text, { row });
    else applySetting(settings, isEndpoint ? 'endpoint' : 'thankYou', cell);
  }
  return { ...settings, ...named };
}

function readPage({ address, text, hops }: Linked, report: Report, load: Load): Promise<FormDefinition> {
  if (hops >= MAX_HOPS) throw new FatalProblem('link-loop', address);
  const block = parseInert(text).querySelector('div.form');
  if (!block) throw new FatalProblem('no-form-on-page', address);
  return load(readRows(block), report, hops + 1);
}

/** AEM's own paths lead to where the definition came from, or else to the host that the page names. */
function findAemHost(address = ''): string {
  const { origin } = new URL(address, location.href);
  return origin === location.origin ? getMetadata('aem-host').replace(/\/$/, '') : origin;
}

async function readJson({ address, text }: Linked, report: Report): Promise<FormDefinition> {
  const json = parseJson(text);
  const aemHost = findAemHost(address);
  const onAem = (path: string): string => (path.startsWith('/adobe/') ? aemHost : '') + path;
  if (text.includes('"lazy')) await (await import('./aem.ts')).loadFragments(json, aemHost, report);

  const form = readAdaptiveForm(json, report);
  const { properties = {}, id = '' } = form;
  if (properties['fd:formDataEnabled'] === true) {
    const dataUrl = toText(properties['fd:dataUrl']) || `/adobe/forms/af/data/${id}`;
    form.data = await (await import('./aem.ts')).loadPrefill(onAem(dataUrl)) ?? form.data;
    properties['fd:draftId'] ??= /\/draft\/(.+)/.exec(new URLSearchParams(location.search).get('dataRef') ?? '')?.[1];
  }
  return { ...form, aemHost, action: form.action && onAem(form.action) };
}

export async function readLinked(linked: Linked, report: Report, load: Load): Promise<FormDefinition> {
  const { address, text } = linked;
  const form = address && /^\s*</.test(text)
    ? await readPage(linked, report, load)
    : await readJson(linked, report);
  const { endpoint = form.action, ...block } = readBlockSettings(linked, report);
  return {
    ...form,
    path: form.path ?? (address && new URL(address, location.href).pathname),
    action: endpoint,
    // The block's own outcome replaces the definition's, whichever kind that was.
    settings: { ...form.settings, ...block.thankYou && { redirect: undefined }, ...block },
  };
}
