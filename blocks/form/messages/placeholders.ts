import { toCamelCase } from '../../../scripts/aem.js';
import { readTabs } from '../definition/sheet/workbook.ts';
import { toKey, toText } from '../definition/values.ts';
import type { Messages } from '../model/node.ts';

/** The Key `Form Min Length`, also as `form-min-length` or `formMinLength`, replaces the message `minLength`. */
function readSheet(json: unknown): Messages {
  const messages: Messages = {};
  for (const row of readTabs(json)[0]?.rows ?? []) {
    const cell = (column: string): string => (
      toText(Object.entries(row).find(([header]) => toKey(header) === column)?.[1]).trim()
    );
    const name = /^form[\W_](.+)/i.exec(cell('key').replace(/[a-z](?=[A-Z])/g, '$& '))?.[1];
    if (name && cell('text')) messages[toCamelCase(name)] = cell('text');
  }
  return messages;
}

/** The site's own words for the form. A sheet that is missing or damaged has none. */
export async function fetchPlaceholders(address: string): Promise<Messages> {
  try {
    return readSheet(await (await fetch(address)).json());
  } catch {
    return {};
  }
}
