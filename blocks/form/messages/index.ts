import { toCamelCase } from '../../../scripts/aem.js';
import { isRecord, toKey, toList, toText } from '../definition/values.ts';
import type { Context } from '../model/node.ts';
import { isPageLanguage } from './language.ts';

type Messages = Context['messages'];

/** How long a form waits for a sheet, once its own code has come. */
const PATIENCE = 500;

/** Of a workbook with several sheets, those of the first. */
function rowsOf(json: unknown): Record<string, unknown>[] {
  const sheet = isRecord(json) && (json[toText(toList(json[':names'])[0])] ?? json);
  return toList(isRecord(sheet) && sheet.data).filter(isRecord);
}

/** The Key `Form Min Length`, also as `form-min-length` or `formMinLength`, replaces the message `minLength`. */
function readSheet(json: unknown): Messages {
  const messages: Messages = {};
  for (const row of rowsOf(json)) {
    const cell = (column: string): string => (
      toText(Object.entries(row).find(([header]) => toKey(header) === column)?.[1]).trim()
    );
    const name = /^form[\W_](.+)/i.exec(cell('key').replace(/[a-z](?=[A-Z])/g, '$& '))?.[1];
    if (name && cell('text')) messages[toCamelCase(name)] = cell('text');
  }
  return messages;
}

/** A sheet that comes late serves for whatever the form has yet to say. */
export default async function mergeMessages(
  messages: Messages,
  lang: string,
  siteSheet: Promise<unknown>,
  pageSheet: Promise<unknown>,
  translation?: { default: Messages },
): Promise<void> {
  // Each layer beats those before it, and only a sheet in the form's own language beats the translation.
  const ownSheet = isPageLanguage(lang) && pageSheet;
  const layers = [{}, translation?.default];
  const add = async (sheet: unknown, layer: number): Promise<void> => {
    layers[layer] = readSheet(await sheet);
    Object.assign(messages, ...layers);
  };
  Object.assign(messages, ...layers);
  await Promise.race([
    Promise.all([add(siteSheet, 0), add(ownSheet, 2)]),
    new Promise((resolve) => setTimeout(resolve, PATIENCE)),
  ]);
}
