// Node's `fetch` would unpack every answer, and keep a copy of each upload in memory.
import { request as requestHttp, type IncomingMessage } from 'node:http';
import { request as requestHttps } from 'node:https';
import { Readable, Writable } from 'node:stream';
import type { Outgoing } from './runtime.ts';

const SILENCE_MS = 60_000;
const WITHOUT_BODY = [204, 205, 304];

function exchange(url: URL, outgoing: Outgoing): Promise<IncomingMessage> {
  const { method, headers, body } = outgoing;
  const options = { method, headers: Object.fromEntries(headers), timeout: SILENCE_MS };
  return new Promise((resolve, reject) => {
    const request = (url.protocol === 'https:' ? requestHttps : requestHttp)(url, options, resolve);
    let isAnswered = false;
    request.on('response', () => (isAnswered = true));
    request.on('timeout', () => request.destroy(new Error(`${url.host} was silent for ${SILENCE_MS / 1000} s`)));
    request.on('error', (error: NodeJS.ErrnoException) => {
      // A server may close an idle connection just as it is used again.
      const wasStale = request.reusedSocket && error.code === 'ECONNRESET' && !isAnswered;
      if (wasStale && !body) resolve(exchange(url, outgoing));
      else reject(error);
    });
    if (body) body.pipeTo(Writable.toWeb(request), { preventCancel: true }).catch(reject);
    else request.end();
  });
}

export async function send(url: URL, outgoing: Outgoing): Promise<Response> {
  const answer = await exchange(url, outgoing);
  const { statusCode: status = 502, headersDistinct } = answer;
  const headers = Object.entries(headersDistinct)
    .flatMap(([name, values = []]) => values.map((value): [string, string] => [name, value]));
  if (outgoing.method !== 'HEAD' && !WITHOUT_BODY.includes(status)) {
    return new Response(Readable.toWeb(answer) as ReadableStream<Uint8Array>, { status, headers });
  }
  answer.resume();
  return new Response(null, { status, headers });
}
