// What an Adaptive Form has still to fetch from AEM: fragments that were left out, and its prefill.
import { childrenOf } from '../definition/adaptive/children.ts';
import { parseJson } from '../definition/adaptive/json.ts';
import type { Report } from '../definition/problems.ts';
import { isRecord, toText } from '../definition/values.ts';
import { fetchText } from './fetch.ts';

const MAX_FRAGMENTS = 100;

/** Fills in each lazy fragment. One that is missing, or that holds itself, stays empty. */
export async function loadFragments(json: unknown, host: string, report: Report): Promise<void> {
  let count = 0;
  async function visit(node: Record<string, unknown>, parents: string[]): Promise<void> {
    const path = node.lazy === true && !childrenOf(node)?.length ? toText(node.fragmentPath) : '';
    if (path) {
      const address = path.endsWith('.json') ? path : `${path}/jcr:content/guideContainer.model.json`;
      const isAllowed = path.startsWith('/') && !parents.includes(path) && ++count <= MAX_FRAGMENTS;
      const reply = isAllowed && await fetchText(host + address).then(parseJson).catch(() => undefined);
      const fragment = isRecord(reply) && (reply.afModelDefinition ?? reply);
      node.items = isRecord(fragment) ? childrenOf(fragment) : undefined;
      if (!node.items) report('unreachable', path, { field: toText(node.name) });
    }
    await Promise.all((childrenOf(node) ?? []).map(async (child) => {
      // Waiting first keeps a deep definition off the call stack.
      await Promise.resolve();
      await visit(child, path ? [...parents, path] : parents);
    }));
  }
  const form = isRecord(json) && (json.afModelDefinition ?? json);
  if (isRecord(form)) await visit(form, []);
}

/** The page's query goes along, since it says whose data or which draft. A failure is no data. */
export async function loadPrefill(address: string): Promise<Record<string, unknown> | undefined> {
  const url = new URL(address, location.href);
  for (const pair of new URLSearchParams(location.search)) url.searchParams.append(...pair);
  const reply = await fetchText(url).then(parseJson).catch(() => undefined);
  const inside = (...keys: string[]): unknown => keys.reduce((value, key) => isRecord(value) && value[key], reply);
  return [inside('data', 'afData', 'afBoundData', 'data'), inside('data')].find(isRecord);
}
