import { Hono } from 'hono';
import { formName } from './form-name.ts';
import { LIMITS } from './limits.ts';
import { readPayload } from './payload.ts';
import { problem, Refusal } from './refusal.ts';
import type { SubmissionStore } from './store.ts';

/** What follows this in an address is the path of a form's page or sheet. */
export const FORMS_PATH = '/api/forms';

function idempotencyKey(header: string | undefined): string | undefined {
  if (header && header.length > LIMITS.keyLength) {
    throw new Refusal(400, `An Idempotency-Key has at most ${LIMITS.keyLength} characters.`);
  }
  return header === '' ? undefined : header;
}

export function createSubmissionsApp(store: SubmissionStore, logError: (message: string) => void): Hono {
  const app = new Hono();
  app
    .post(`${FORMS_PATH}/*`, async (context) => {
      const form = formName(context.req.path.slice(FORMS_PATH.length) + new URL(context.req.url).search);
      const key = idempotencyKey(context.req.header('idempotency-key'));
      const payload = await readPayload(context.req.raw, store.uploads);
      return context.json({ submissionId: await store.add(form, payload, key) }, 201);
    })
    .all(`${FORMS_PATH}/*`, () => problem(405, 'Submissions are sent with POST.', { allow: 'POST' }))
    .onError((error) => {
      if (error instanceof Refusal) return problem(error.status, error.message);
      logError(`A submission could not be stored: ${error.message}`);
      return problem(500, 'The submission could not be stored. Please try again.');
    });
  return app;
}
