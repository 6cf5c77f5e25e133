// A block that holds JSON, or a link to JSON or to a page.
import { readAdaptiveForm } from '../definition/adaptive/index.ts';
import { parseJson } from '../definition/adaptive/json.ts';
import { addressOf, applySetting, filledCells, readSettings } from '../definition/block.ts';
import { FatalProblem, type Report } from '../definition/problems.ts';
import type { Cell, FormDefinition, Row, Settings } from '../definition/types.ts';
import type { Host } from './host.ts';
import { preloadReader } from './parts.ts';

const MAX_HOPS = 3;

export interface Linked {
  rows: Row[];
  source: Cell;
  /** Where the text came from, unless it stood in the block. */
  address?: string;
  text: string;
  hops: number;
}

type Load = (rows: Row[], report: Report, host: Host, hops: number) => Promise<FormDefinition>;

/** After the form come, in this order and each optional, an endpoint and a thank-you text or page. */
export function withBlockSettings(form: FormDefinition, { rows, source }: Linked, report: Report): FormDefinition {
  const [named, rest] = readSettings(rows, report);
  const settings: Settings = { endpoint: named.endpoint ?? source.links[1] };
  let isBelow = false;
  for (const row of rest) {
    for (const cell of filledCells(row)) {
      const style = /^style\s*:\s*(.+)/i.exec(cell.text)?.[1];
      const isEndpoint = addressOf(cell) && !settings.endpoint;
      if (!isBelow) isBelow = cell === source;
      else if (style) settings.style = style;
      else if (settings.thankYou ?? settings.redirect) report('stray-row', cell.text, { row: row.number });
      else applySetting(settings, isEndpoint ? 'endpoint' : 'thankYou', cell);
    }
  }
  const { endpoint = form.action, ...block } = { ...settings, ...named };
  // The block's own outcome replaces the definition's, whichever kind that was.
  const cleared = block.thankYou && { redirect: undefined };
  return { ...form, action: endpoint, settings: { ...form.settings, ...cleared, ...block } };
}

/** Only the file tells that it is a sheet, so what its filled cells call for is fetched in the one round after it. */
function preloadSheet(text: string, host: Host): void {
  const words = text.replace(/"[^"]*":\s*""/g, '').toLowerCase();
  for (const name of words.match(/\b(file|password|range)\b/g) ?? []) host.preload(`components/${name}`);
  preloadReader(words, host);
}

async function readText(linked: Linked, report: Report, host: Host, load: Load): Promise<FormDefinition> {
  const { address, text, hops } = linked;
  const { origin, pathname } = new URL(address ?? '', host.page.href);
  const path = address && pathname;
  if (address && /^\s*</.test(text)) {
    const [rows] = host.readForms(text);
    if (!rows || hops >= MAX_HOPS) throw new FatalProblem(rows ? 'link-loop' : 'no-form-on-page', address);
    const form = await load(rows, report, host, hops + 1);
    form.path ??= path;
    return withBlockSettings(form, linked, report);
  }

  const json = parseJson(text);
  // AEM's own paths lead to where the definition came from, or else to the host that the page names.
  const aemHost = origin === host.page.origin ? host.metadata('aem-host').replace(/\/$/, '') : origin;
  if (text.includes('"lazy')) await (await import('./aem.ts')).loadFragments(json, aemHost, report, host);
  const form = readAdaptiveForm(json, report);
  if (!form) {
    preloadSheet(text, host);
    return (await import('./sheet.ts')).loadSheet(json, linked, report, host);
  }
  form.aemHost = aemHost;
  form.path = path;
  if (form.properties?.['fd:formDataEnabled'] === true) await (await import('./aem.ts')).loadPrefill(form, host);
  if (form.action?.startsWith('/adobe/')) form.action = aemHost + form.action;
  return withBlockSettings(form, linked, report);
}

export async function readLinked(linked: Linked, report: Report, host: Host, load: Load): Promise<FormDefinition> {
  const form = await readText(linked, report, host, load);
  const hasCaptcha = form.settings.captcha ?? form.captchaNode;
  if (hasCaptcha) (await import('../definition/captcha-review.ts')).reviewCaptcha(form, report);
  return form;
}
