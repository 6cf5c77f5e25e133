import { setImmediate, setTimeout } from 'node:timers/promises';
import { reasonOf } from './log.ts';
import type { Parts } from './parts.ts';

const INTERVAL_MS = 10 * 60 * 1000;
const DELETED_AT_ONCE = 200;

async function applyRetention({ config, store, log }: Parts, form: string, signal?: AbortSignal): Promise<void> {
  const { retention, targets } = config.settingsOf(form);
  if (retention === Infinity) return;
  const cutOff = new Date(Math.max(Date.now() - retention, 0));
  while (!signal?.aborted) {
    const ids = await store.olderThan(cutOff, form, targets, DELETED_AT_ONCE);
    if (!ids.length) return;
    await store.delete(ids);
    log.info({ form, count: ids.length }, 'Submissions past their retention were deleted');
    await setImmediate();
  }
}

/** Deletes submissions that are past their retention, then loose files. Several instances may do so at once. */
export async function tidy(parts: Parts, signal?: AbortSignal): Promise<void> {
  for await (const form of parts.store.forms()) {
    if (signal?.aborted) return;
    await applyRetention(parts, form, signal);
    await setImmediate();
  }
  await parts.uploads.sweep(signal);
  await parts.tickets.sweep();
}

export async function keepTidy(parts: Parts, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    await tidy(parts, signal).catch((error: unknown) => {
      parts.log.error({ reason: reasonOf(error) }, 'Old submissions and files could not be removed');
    });
    await setTimeout(INTERVAL_MS, undefined, { signal }).catch(() => undefined);
  }
}
