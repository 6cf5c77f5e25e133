import { randomBytes, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';

export const MEGABYTE = 1024 * 1024;

const LONGEST_RUN_MS = 5 * 60 * 1000;
const VALUES = JSON.stringify({
  name: 'Zoë Example',
  email: 'zoe@example.com',
  country: 'Germany',
  topics: ['Joinery', 'Finishing'],
  message: 'I would like to join the spring course. Is there a place left, and may I bring my own tools?',
  consent: true,
});

const post = (url, options) => request(`${url}/api/forms/contact`, { method: 'POST', ...options });

async function accepted(sent) {
  const [response] = await once(sent, 'response');
  const reply = await text(response);
  if (response.statusCode !== 201) throw new Error(`A submission got ${response.statusCode}: ${reply}`);
}

/** Each connection sends its next submission when the last has been answered. */
export async function submit(url, count, connections) {
  const agent = new Agent({ keepAlive: true });
  const deadline = setTimeout(() => agent.destroy(), LONGEST_RUN_MS).unref();
  const waits = [];
  const start = performance.now();
  let left = count;
  await Promise.all(Array.from({ length: connections }, async () => {
    while (left > 0) {
      left -= 1;
      const sentAt = performance.now();
      const headers = { 'content-type': 'application/json', 'idempotency-key': randomUUID() };
      await accepted(post(url, { agent, headers }).end(VALUES));
      waits.push(performance.now() - sentAt);
    }
  }));
  clearTimeout(deadline);
  agent.destroy();
  const rate = count / ((performance.now() - start) / 1000);
  return { rate, p99: waits.sort((a, b) => a - b)[Math.ceil(count * 0.99) - 1] };
}

export async function upload(url, megabytes) {
  const boundary = randomUUID();
  const body = [
    `--${boundary}\r\nContent-Disposition: form-data; name="file"; filename="large.bin"\r\n\r\n`,
    ...Array(megabytes).fill(randomBytes(MEGABYTE)),
    `\r\n--${boundary}--`,
  ];
  const headers = { 'content-type': `multipart/form-data; boundary=${boundary}` };
  const sent = post(url, { headers, signal: AbortSignal.timeout(LONGEST_RUN_MS) });
  await Promise.all([accepted(sent), pipeline(body, sent)]);
}
