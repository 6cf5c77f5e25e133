import type { Listing } from './table.ts';

/** An array with a submission on each line. */
export async function* exportJson(list: Listing): AsyncGenerator<string> {
  let empty = true;
  for await (const { id, form, receivedAt, spam, data, files } of list()) {
    const entry = { id, form, receivedAt, spam, data, files: files.length ? files : undefined };
    yield `${empty ? '[' : ','}\n${JSON.stringify(entry)}`;
    empty = false;
  }
  yield empty ? '[]\n' : '\n]\n';
}
