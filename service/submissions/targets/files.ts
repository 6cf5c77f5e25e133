import { addAbortSignal } from 'node:stream';
import { DeliveryError, errorCode, type DeliveryFile } from './target.ts';

/** A file's bytes. Fails unless they are as many as were stored, so that nobody takes part of a file for all of it. */
export async function* readFile(file: DeliveryFile, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  let size = 0;
  try {
    const chunks: AsyncIterable<Uint8Array> = addAbortSignal(signal, await file.open());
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

/** Hands out a stream as consecutive slices, each of which must be read to its end before the next. */
export function slicer(chunks: AsyncIterator<Uint8Array>): (length: number) => AsyncGenerator<Uint8Array> {
  let held: Uint8Array = new Uint8Array();
  return async function* slice(length) {
    for (let left = length; left > 0;) {
      if (!held.length) {
        const next = await chunks.next();
        if (next.done) return;
        held = next.value;
      }
      const piece = held.subarray(0, left);
      held = held.subarray(piece.length);
      left -= piece.length;
      yield piece;
    }
  };
}
