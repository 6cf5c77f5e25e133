// Uploads files straight to AEM Assets. If any step fails, they go through the submission service like any others.
import { isRecord, toList, toText } from '../../definition/values.ts';
import { describeFile, takeOutFiles, type Split } from '../../model/files.ts';
import type { Endpoint } from '../../submit/endpoint.ts';
import { UPLOAD_TIMEOUT, type Send, type Sending } from '../../submit/transport.ts';

/** The service's answer to a ticket that it cannot redeem. */
const CONFLICT = 409;

const withStep = (sending: Sending, step: string, payload: string): Sending => (
  { ...sending, payload, headers: { ...sending.headers, 'formwork-uploads': step } }
);

async function putParts(file: File, parts: unknown): Promise<void> {
  for (const { url, start, end } of toList(parts).filter(isRecord)) {
    const body = file.slice(Number(start), Number(end));
    const { ok } = await fetch(toText(url), { method: 'PUT', body, signal: AbortSignal.timeout(UPLOAD_TIMEOUT) });
    if (!ok) throw new Error('A part was refused.');
  }
}

/** Gives the ticket that stands for the files, once they have all been uploaded. */
async function upload(send: Send, split: Split, endpoint: Endpoint, sending: Sending): Promise<string | undefined> {
  const { data, files } = split;
  const described = files.map(({ field, file }) => ({ field, ...describeFile(file) }));
  const reply = await send({ data, files: described }, endpoint, withStep(sending, 'request', 'flat'));
  const { ticket, uploads } = reply?.status === 200 && isRecord(reply.body) ? reply.body : {};
  if (typeof ticket !== 'string' || !Array.isArray(uploads)) return undefined;
  const puts = files.map(({ file }, index) => putParts(file, uploads[index]));
  return Promise.all(puts).then(() => ticket, () => undefined);
}

/** `submit` makes the request that counts, and so is the one that may add a CAPTCHA's token. */
export function withDirectUploads(send: Send, submit: Send): Send {
  /** A retry does not upload again. */
  let last: { key: string; ticket?: string } | undefined;

  return async (data, endpoint, sending) => {
    if (!endpoint.servicePage) return submit(data, endpoint, sending);
    const { key } = sending;
    const split = takeOutFiles(data);
    if (last?.key !== key) {
      last = { key, ticket: split.files.length > 0 ? await upload(send, split, endpoint, sending) : undefined };
    }
    if (last.ticket) {
      const reply = await submit(split.data, endpoint, withStep(sending, last.ticket, 'wrapped'));
      if (reply?.status !== CONFLICT) return reply;
      last.ticket = undefined;
    }
    return submit(data, endpoint, sending);
  };
}
