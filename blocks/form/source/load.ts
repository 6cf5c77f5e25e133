import { addressOf, findSource } from '../definition/block.ts';
import type { Report } from '../definition/problems.ts';
import type { FormDefinition, Row } from '../definition/types.ts';
import { flatten } from '../definition/values.ts';
import { fetchText } from './fetch.ts';

/** Reads whatever a form block holds into a definition. `hops` counts the pages that links have led through. */
export async function loadDefinition(rows: Row[], report: Report, hops = 0): Promise<FormDefinition> {
  const source = findSource(rows);
  if (source) {
    const address = source.isCode ? undefined : addressOf(source);
    const fetching = address ? fetchText(address) : source.text;
    const [{ readLinked }, text] = await Promise.all([import('./linked.ts'), fetching]);
    return readLinked({ rows, source, address, text, hops }, report, loadDefinition);
  }

  // Fetched beside the table reader, which would otherwise ask for it a round trip later.
  if (rows.some(({ cells }) => cells.some(({ text }) => /^(step|fieldset)$/i.test(text)))) {
    void import('../definition/table/structure.ts');
  }
  const definition = await (await import('../definition/table/index.ts')).readTable(rows, report);
  const listed = flatten(definition).filter(({ properties }) => properties?.options);
  if (listed[0]) await (await import('./options.ts')).loadOptions(listed, report);
  return definition;
}
