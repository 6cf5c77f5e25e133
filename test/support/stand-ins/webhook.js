import { Webhook } from 'standardwebhooks';
import { Answer, startStandIn } from './server.js';

/** A receiver that checks signatures with the standard's own library, and keeps one event for each id. */
export async function startWebhook(secret) {
  const events = new Map();
  const server = await startStandIn(({ body, headers }) => {
    try {
      events.set(headers['webhook-id'], new Webhook(secret).verify(body.toString(), headers));
      return new Answer(204);
    } catch (error) {
      return new Answer(401, error.message);
    }
  });
  return { ...server, events, config: { type: 'webhook', url: server.url, secret } };
}
