import type { Listing } from './table.ts';

/** An array with a submission on each line. */
export async function* exportJson(list: Listing): AsyncGenerator<string> {
  let empty = true;
  for await (const { files, ...submission } of list()) {
    yield `${empty ? '[' : ','}\n${JSON.stringify(files.length ? { ...submission, files } : submission)}`;
    empty = false;
  }
  yield empty ? '[]\n' : '\n]\n';
}
