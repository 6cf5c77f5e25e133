import { Hono, type Context } from 'hono';
import { formName, FORMS_PATH } from '../form-name.ts';
import { clientAddress } from '../guards/address.ts';
import { allowOrigins, siteOrigins } from '../guards/origins.ts';
import { RateLimit } from '../guards/rate-limit.ts';
import { LIMITS } from '../limits.ts';
import { reasonOf } from '../log.ts';
import type { OnNode, Parts } from '../parts.ts';
import { problem, Refusal } from '../refusal.ts';
import { readPayload } from './payload.ts';

function readKey(header: string | undefined): string | undefined {
  if (header && header.length > LIMITS.keyLength) {
    throw new Refusal(400, `An Idempotency-Key has at most ${LIMITS.keyLength} characters.`);
  }
  return header === '' ? undefined : header;
}

/** The route that forms post to. */
export function createFormsApp({ config, environment, log, store, uploads, dispatcher, site }: Parts): Hono<OnNode> {
  const rateLimit = new RateLimit(environment.rateLimit, 'submissions');

  async function accept(context: Context<OnNode>): Promise<Response> {
    const { req: request, env: { incoming } } = context;
    rateLimit.count(clientAddress(incoming, environment.trustProxy));
    const form = formName(request.path.slice(FORMS_PATH.length) + new URL(request.url).search);
    const idempotencyKey = readKey(request.header('idempotency-key'));
    const { targets, maxUpload } = config.settingsOf(form);

    const payload = await readPayload(incoming, uploads, maxUpload);

    // If this fails the files stay, as the commit may still have happened. If it did not, they are swept.
    const { id, repeated } = await store.add({ form, idempotencyKey, targets, ...payload });
    if (repeated) await uploads.discard(payload.files);
    else dispatcher.wake(targets);
    log.info({ id, form, files: payload.files.length, repeated }, 'A submission was accepted');
    return context.json({ submissionId: id }, 201);
  }

  function explain(error: Error): Response {
    if (error instanceof Refusal) {
      log.info({ status: error.status }, 'A submission was refused');
      return problem(error.status, error.message, error.headers);
    }
    log.error({ reason: reasonOf(error) }, 'A submission could not be stored');
    return problem(500, 'The submission could not be stored. Please try again.');
  }

  const app = new Hono<OnNode>();
  app
    .use(`${FORMS_PATH}/*`, allowOrigins([...site ? siteOrigins(site) : [], ...config.origins]))
    .post(`${FORMS_PATH}/*`, accept)
    .all(`${FORMS_PATH}/*`, () => problem(405, 'Submissions are sent with POST.', { allow: 'POST' }))
    .onError(explain);
  return app;
}
