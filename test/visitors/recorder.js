// Stands between a browser and the preview server, so that what was sent is seen in the same way for every browser.
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { RELOAD_PATH } from '../../tools/preview/live-reload.ts';

/** A page of the same origin with nothing on it. */
export const BLANK = '/__test/blank';
const ERRORS = '/__test/errors';

/** Takes the place of live reload, which would reload a page whenever a case writes another. */
const REPORT_ERRORS = `function report(error) {
  const request = new XMLHttpRequest();
  request.open('POST', '${ERRORS}', false);
  request.send(String(error));
}
addEventListener('error', (event) => report(event.message));
// Firefox and WebKit reject the imports of a page that is being left.
let isLeaving = false;
addEventListener('beforeunload', () => isLeaving = true);
addEventListener('pageshow', () => isLeaving = false);
addEventListener('unhandledrejection', (event) => {
  if (!isLeaving) report(event.reason);
});`;

async function answersIn(body, type) {
  const content = new Response(body, { headers: { 'content-type': type } });
  return type.startsWith('multipart/') ? JSON.parse((await content.formData()).get('data')) : content.json();
}

export async function startRecorder(previewUrl) {
  const { hostname, port } = new URL(previewUrl);
  const recorder = {
    /** `{ answers, status }` for each submission. */
    posts: [],
    /** Uncaught errors in the page. */
    errors: [],
    /** A status to answer submissions with, in place of the service. */
    refusal: undefined,
  };

  async function handle(incoming, outgoing) {
    const { method, url: path, headers } = incoming;
    const body = await buffer(incoming);
    const reply = (status, type, text) => outgoing.writeHead(status, { 'content-type': type }).end(text);
    const record = async (status) => recorder.posts.push({ answers: await answersIn(body, headers['content-type']), status });
    const isSubmission = method === 'POST' && 'idempotency-key' in headers;

    if (path === BLANK) {
      reply(200, 'text/html', '<!doctype html><title>Blank</title><h1>Blank</h1>');
    } else if (path.startsWith(RELOAD_PATH)) {
      reply(200, 'text/javascript', REPORT_ERRORS);
    } else if (path === ERRORS) {
      recorder.errors.push(String(body));
      reply(200, 'text/plain', '');
    } else if (isSubmission && recorder.refusal) {
      await record(recorder.refusal);
      reply(recorder.refusal, 'text/plain', '');
    } else {
      const [answer] = await once(request({ hostname, port, method, path, headers }).end(body), 'response');
      if (isSubmission) await record(answer.statusCode);
      answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers));
    }
  }

  // A browser that leaves a page drops its requests.
  const server = createServer((incoming, outgoing) => handle(incoming, outgoing).catch(() => outgoing.destroy()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(recorder, {
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  });
}
