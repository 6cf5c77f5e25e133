import { DeliveryError, errorCode, type DeliveryFile } from './target.ts';

/** A file's bytes. Fails unless they are as many as were stored, so that nobody takes part of a file for all of it. */
export async function* readFile(file: DeliveryFile): AsyncGenerator<Uint8Array> {
  let size = 0;
  try {
    const chunks: AsyncIterable<Uint8Array> = await file.open();
    for await (const chunk of chunks) {
      size += chunk.length;
      if (size > file.size) break;
      yield chunk;
    }
  } catch (error) {
    throw new DeliveryError(`A stored file could not be read (${errorCode(error)}).`);
  }
  if (size !== file.size) throw new DeliveryError('A stored file no longer has the size that it came with.');
}
