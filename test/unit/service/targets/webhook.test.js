import { expect, it } from 'vitest';
import { Answer } from '../../../support/stand-ins/server.js';
import { startWebhook } from '../../../support/stand-ins/webhook.js';
import { connect, described, failureOf, fileOf, INBOX, RECEIVED, setClock } from './support.js';

const [OLD, NEW] = [24, 64].map((bytes) => `whsec_${Buffer.alloc(bytes, 251).toString('base64')}`);

it('sends an event that the standard library verifies', async () => {
  const { deliver, events } = await connect(startWebhook(NEW));
  const cv = fileOf('cv', 'cv.txt', 'abc');
  const data = { city: 'Zürich 🙂', cv: described(cv) };
  await deliver(data, { files: [cv] });
  expect(events.get('s1-d1')).toEqual({
    type: 'form.submitted',
    timestamp: RECEIVED,
    data: { id: 's1', form: '/contact', receivedAt: RECEIVED, data, files: [{ field: 'cv', ...described(cv) }], inboxUrl: INBOX },
  });
});

it.each([OLD, NEW])('during rotation, passes a receiver that has either secret (%#)', async (known) => {
  const { deliver, events } = await connect(startWebhook(known), { secret: NEW, previousSecret: OLD });
  await deliver();
  expect(events.size).toBe(1);
});

it('keeps the id and renews the timestamp on a retry', async () => {
  const { deliver, events, requests, loseNextReply } = await connect(startWebhook(NEW));
  loseNextReply();
  await failureOf(deliver());
  setClock(Date.now() + 3_600_000);
  await deliver();
  expect([requests.length, events.size]).toEqual([2, 1]);
});

it('retries a wrong secret, and gives up at 410', async () => {
  const { deliver, failNext } = await connect(startWebhook(OLD), { secret: NEW });
  expect(await failureOf(deliver())).toEqual({ message: 'The webhook answered 401 (Unauthorized).', permanent: false });
  failNext(new Answer(410));
  expect((await failureOf(deliver())).permanent).toBe(true);
});
