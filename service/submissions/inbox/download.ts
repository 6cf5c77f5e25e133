import type { Context } from 'hono';

/** Reads no faster than the client does, which `Readable.toWeb` on Node 20 does not promise. */
function toBody(content: AsyncIterable<string | Uint8Array>, onError: (error: unknown) => void): ReadableStream {
  const chunks = content[Symbol.asyncIterator]();
  return new ReadableStream<Uint8Array>({
    async pull(controller) {
      const chunk = await chunks.next().catch((error: unknown) => {
        onError(error);
        throw error;
      });
      if (chunk.done) controller.close();
      else controller.enqueue(typeof chunk.value === 'string' ? Buffer.from(chunk.value) : chunk.value);
    },
    async cancel() {
      await chunks.return?.();
    },
  });
}

/** The name as RFC 8187 writes it, after a plain one for clients that read no other. */
function disposition(name: string): string {
  const visible = name.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}/\\]/gu, '_') || 'file';
  const encoded = encodeURIComponent(visible).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `attachment; filename="${visible.replace(/[^\w. -]/g, '_')}"; filename*=UTF-8''${encoded}`;
}

export interface Download {
  name: string;
  size?: number;
  open(): AsyncIterable<string | Uint8Array> | Promise<AsyncIterable<Uint8Array>>;
  /** Hears of a failure that comes once the reply has begun. */
  onError: (error: unknown) => void;
}

/** Always saved and never shown, whatever type its sender claimed. */
export async function download(context: Context, file: Download): Promise<Response> {
  const headers = {
    'content-type': 'application/octet-stream',
    'content-disposition': disposition(file.name),
    'content-security-policy': "default-src 'none'; sandbox",
    ...file.size === undefined ? { 'transfer-encoding': 'chunked' } : { 'content-length': String(file.size) },
  };
  if (context.req.method === 'HEAD') return context.body(null, 200, headers);
  return context.body(toBody(await file.open(), file.onError), 200, headers);
}
