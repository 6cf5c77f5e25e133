import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

/** What a stand-in answers. It may be returned or thrown. */
export class Answer {
  constructor(status, body = '', headers = {}) {
    const isText = typeof body === 'string';
    this.status = status;
    this.body = isText ? body : JSON.stringify(body);
    this.headers = { 'content-type': isText ? 'text/plain' : 'application/json', ...headers };
  }
}

async function readRequest(incoming, origin) {
  const { method, headers } = incoming;
  const body = await buffer(incoming);
  const { pathname, searchParams: query } = new URL(incoming.url, origin);
  return {
    method,
    headers,
    body,
    query,
    path: decodeURIComponent(pathname),
    json() {
      if (headers['content-type'] !== 'application/json') throw new Answer(415);
      return JSON.parse(body);
    },
    form: () => new Response(body, { headers: { 'content-type': headers['content-type'] } }).formData(),
  };
}

/** A loopback server that keeps its `requests`, and can be made to fail. `handle` takes a request and gives an Answer. */
export async function startStandIn(handle) {
  const requests = [];
  const faults = [];

  async function answer(incoming) {
    const request = await readRequest(incoming, `http://${incoming.headers.host}`);
    requests.push(request);
    const index = faults.findIndex(({ pattern }) => pattern.test(`${request.method} ${request.path}`));
    return index < 0 ? handle(request) : faults.splice(index, 1)[0].act(request);
  }

  const server = createServer(async (incoming, outgoing) => {
    const reply = await answer(incoming).catch((error) => error instanceof Answer ? error : new Answer(500, error.stack));
    if (reply) outgoing.writeHead(reply.status, reply.headers).end(reply.body);
    else outgoing.destroy();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    url: `http://127.0.0.1:${server.address().port}`,
    requests,
    /** Gives this answer, once, to the next request whose "METHOD /path" matches. */
    failNext: (reply, pattern = /./) => faults.push({ pattern, act: () => reply }),
    /** Carries out the next request that matches, and hangs up instead of answering. */
    loseNextReply: (pattern = /./) => faults.push({ pattern, act: async (request) => void await handle(request) }),
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
