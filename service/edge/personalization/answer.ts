import { z } from 'zod';
import type { Cookie } from './cookies.ts';

export interface Answer {
  /** For the Web SDK's `applyResponse`. Undefined if nothing was decided. */
  forPage?: { requestId?: string; handle: { type: string; payload: unknown[] }[] };
  cookies: Cookie[];
}

const MAX_BYTES = 512 * 1024;
const DECISIONS = 'personalization:decisions';

const answerSchema = z.object({
  requestId: z.string().optional(),
  handle: z.array(z.object({ type: z.string(), payload: z.array(z.unknown()) })),
  errors: z.array(z.unknown()).default([]),
});

const decisionsSchema = z.array(z.looseObject({
  id: z.string(),
  scope: z.string(),
  items: z.array(z.looseObject({ schema: z.string() })).default([]),
}));

const stateSchema = z.array(z.object({
  key: z.string(),
  value: z.string().default(''),
  maxAge: z.number().optional(),
  attrs: z.object({ SameSite: z.string().optional() }).optional(),
}));

function parse<Shape>(schema: z.ZodType<Shape>, json: unknown): Shape {
  const { data, error } = schema.safeParse(json);
  if (error) throw new Error(`its answer has an unknown shape, at "${error.issues[0]?.path.join('.') ?? ''}"`);
  return data;
}

async function readJson({ body }: Response): Promise<unknown> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MAX_BYTES) controller.error(new Error(`its answer is over ${MAX_BYTES / 1024} kB`));
      else controller.enqueue(chunk);
    },
  });
  const text = await new Response(body?.pipeThrough(limit)).text();
  try {
    return JSON.parse(text);
  } catch {
    // The parser's own message would quote the visitor's data into the log.
    throw new Error('its answer is not JSON');
  }
}

/** Reads what `interact` answered. Throws unless all of it succeeded: half of an experience is none. */
export async function readAnswer(response: Response): Promise<Answer> {
  if (response.status !== 200) {
    await response.body?.cancel();
    if (response.status === 204) return { cookies: [] };
    throw new Error(`it answered ${response.status}`);
  }
  const { requestId, handle, errors } = parse(answerSchema, await readJson(response));
  if (errors.length) throw new Error('its answer lists errors');
  const payloads = (wanted: string): unknown[] => (
    handle.flatMap(({ type, payload }) => (type === wanted ? payload : []))
  );
  const decisions = parse(decisionsSchema, payloads(DECISIONS));
  const kept = handle.filter(({ type }) => type === 'identity:result' || type === 'locationHint:result');
  return {
    forPage: decisions.length ? { requestId, handle: [...kept, { type: DECISIONS, payload: decisions }] } : undefined,
    cookies: parse(stateSchema, payloads('state:store'))
      .map(({ attrs, ...cookie }) => ({ ...cookie, sameSite: attrs?.SameSite })),
  };
}
