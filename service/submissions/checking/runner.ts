import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Blueprint } from './model/plan.ts';
import type { Sent, Verdict } from './model/verdict.ts';
import { judgeWithin } from './time-limit.ts';

/** How long a check may keep other requests waiting. */
const GLANCE_MS = 50;
/** The same, for a while after one of the form's checks has overrun, so that many such cannot add up. */
const WARY_GLANCE_MS = 10;
const WARY_MS = 10_000;
const WORKER_MS = 2000;
const MOST_WAITING = 5;
const WORKER_MEGABYTES = 256;

/** Nearly every check takes under a millisecond, and runs in place. One that takes long moves to a worker thread. */
export class Runner {
  readonly #waryUntil = new WeakMap<Blueprint, number>();
  #worker?: Worker;
  #queue: Promise<unknown> = Promise.resolve();
  #waiting = 0;
  #isClosed = false;

  /** Gives nothing if the submission could not be checked in time. */
  async judge(blueprint: Blueprint, sent: Sent): Promise<Verdict | undefined> {
    const isWary = performance.now() < (this.#waryUntil.get(blueprint) ?? 0);
    const verdict = judgeWithin(isWary ? WARY_GLANCE_MS : GLANCE_MS, blueprint, sent);
    if (verdict) return verdict;
    this.#waryUntil.set(blueprint, performance.now() + WARY_MS);
    if (this.#waiting >= MOST_WAITING) return undefined;

    this.#waiting += 1;
    const turn = this.#queue.then(() => this.#inWorker(blueprint, sent)).finally(() => this.#waiting -= 1);
    this.#queue = turn.catch(() => undefined);
    return turn;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#queue;
    await this.#worker?.terminate();
  }

  async #inWorker(blueprint: Blueprint, sent: Sent): Promise<Verdict | undefined> {
    if (this.#isClosed) return undefined;
    const worker = this.#worker ??= this.#startWorker();
    worker.postMessage({ blueprint, sent, milliseconds: WORKER_MS });
    const [verdict] = await once(worker, 'message') as [Verdict | undefined];
    return verdict;
  }

  #startWorker(): Worker {
    const options = { execArgv: [], resourceLimits: { maxOldGenerationSizeMb: WORKER_MEGABYTES } };
    // An error ends the thread, and fails the check that was under way.
    return new Worker(new URL('worker.js', import.meta.url), options).on('error', () => this.#worker = undefined);
  }
}
