import { addressOf, findSource } from '../definition/block.ts';
import type { Report } from '../definition/problems.ts';
import { DETAILED, wordsOf } from '../definition/table/plain.ts';
import type { FormDefinition, Row } from '../definition/types.ts';
import type { Host } from './host.ts';
import { preloadReader } from './parts.ts';

/** Reads whatever a form block holds into a definition. `hops` counts the pages that links have led through. */
export async function loadDefinition(rows: Row[], report: Report, host: Host, hops = 0): Promise<FormDefinition> {
  const source = findSource(rows);
  if (source) {
    const address = source.isCode ? undefined : addressOf(source);
    const fetching = address ? host.fetchText(address) : source.text;
    const [{ readLinked }, text] = await Promise.all([import('./linked.ts'), fetching]);
    return readLinked({ rows, source, address, text, hops }, report, host, loadDefinition);
  }

  const words = wordsOf(rows);
  const plain = !DETAILED.test(words) && (await import('../definition/table/index.ts')).readPlainTable(rows);
  if (plain) return plain;
  preloadReader(words, host);
  return (await import('./details.ts')).loadTable(rows, report, host);
}
