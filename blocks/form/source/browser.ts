import { getMetadata } from '../../../scripts/aem.js';
import { FatalProblem } from '../definition/problems.ts';
import { loadPart } from '../load-script.ts';
import { parseInert } from '../view/rich-text.ts';
import { readRows } from './block-rows.ts';
import type { Host } from './host.ts';

const TIMEOUT = 30_000;

export const browserHost: Host = {
  page: location,
  get lang() {
    return document.documentElement.lang;
  },
  async fetchText(address) {
    const response = await fetch(address, { signal: AbortSignal.timeout(TIMEOUT) }).catch(() => undefined);
    if (!response?.ok) throw new FatalProblem('unreachable', address);
    return response.text();
  },
  readPage(html) {
    const page = parseInert(html);
    const named = page.querySelector<HTMLMetaElement>('meta[name=lang], meta[name=language]')?.content;
    const lang = /<html[^>]* lang="([^"]+)/.exec(html)?.[1] ?? named;
    return { blocks: [...page.querySelectorAll('div.form')].map(readRows), lang };
  },
  metadata: getMetadata,
  loadReaders: () => loadPart('linked'),
};
