// What an Adaptive Form has still to fetch from AEM: fragments that were left out, and its prefill.
import { childrenOf, rootOf } from '../definition/adaptive/children.ts';
import { parseJson } from '../definition/adaptive/json.ts';
import type { Report } from '../definition/problems.ts';
import type { FormDefinition } from '../definition/types.ts';
import { isRecord, toText } from '../definition/values.ts';
import type { Host } from './host.ts';

const MAX_FRAGMENTS = 100;

const fetchJson = (address: string, host: Host): Promise<unknown> => (
  host.fetchText(address).then(parseJson).catch(() => undefined)
);

/** Fills in each lazy fragment. One that is missing, or that holds itself, stays empty. */
export async function loadFragments(json: unknown, aemHost: string, report: Report, host: Host): Promise<void> {
  let count = 0;
  async function visit(node: Record<string, unknown>, parents: string[]): Promise<void> {
    const path = node.lazy === true && !childrenOf(node)?.length ? toText(node.fragmentPath) : '';
    if (path) {
      const address = path.endsWith('.json') ? path : `${path}/jcr:content/guideContainer.model.json`;
      const isAllowed = path.startsWith('/') && !parents.includes(path) && ++count <= MAX_FRAGMENTS;
      const reply = isAllowed && await fetchJson(aemHost + address, host);
      node.items = childrenOf(rootOf(reply));
      if (!node.items) report('unreachable', path, { field: toText(node.name) });
    }
    await Promise.all((childrenOf(node) ?? []).map(async (child) => {
      // Waiting first keeps a deep definition off the call stack.
      await Promise.resolve();
      await visit(child, path ? [...parents, path] : parents);
    }));
  }
  await visit(rootOf(json), []);
}

/** The page's query goes along, since it says whose data or which draft. A failure is no data. */
export async function loadPrefill(form: FormDefinition, host: Host): Promise<void> {
  const { properties = {}, id = '', aemHost = '' } = form;
  const path = toText(properties['fd:dataUrl']) || `/adobe/forms/af/data/${id}`;
  const url = new URL((path.startsWith('/adobe/') ? aemHost : '') + path, host.page.href);
  const query = new URL(host.page.href).searchParams;
  for (const pair of query) url.searchParams.append(...pair);
  const reply = await fetchJson(url.href, host);
  const inside = (...keys: string[]): unknown => keys.reduce((value, key) => isRecord(value) && value[key], reply);
  form.data = [inside('data', 'afData', 'afBoundData', 'data'), inside('data')].find(isRecord) ?? form.data;
  properties['fd:draftId'] ??= /\/draft\/(.+)/.exec(query.get('dataRef') ?? '')?.[1];
}
