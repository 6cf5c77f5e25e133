import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Blueprint } from './model/plan.ts';
import type { Sent, Verdict } from './model/verdict.ts';

const CHECK_MS = 2000;
/** How many checks may wait, and for how long. */
const MOST_WAITING = 50;
const LONGEST_WAIT_MS = 8000;
const WORKER_MEGABYTES = 256;

/** Runs the checks that take long, one at a time, in a worker thread that starts when it is first needed. */
export class SlowLane {
  #worker?: Worker;
  #queue: Promise<unknown> = Promise.resolve();
  #waiting = 0;
  #isClosed = false;

  /** Gives nothing if the submission could not be checked in time. */
  async judge(blueprint: Blueprint, sent: Sent): Promise<Verdict | undefined> {
    if (this.#waiting >= MOST_WAITING) return undefined;
    const deadline = performance.now() + LONGEST_WAIT_MS;
    this.#waiting += 1;
    const turn = this.#queue
      .then(() => this.#isClosed || performance.now() > deadline ? undefined : this.#ask(blueprint, sent))
      .finally(() => this.#waiting -= 1);
    this.#queue = turn.catch(() => undefined);
    return turn;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#queue;
    await this.#worker?.terminate();
  }

  async #ask(blueprint: Blueprint, sent: Sent): Promise<Verdict | undefined> {
    const worker = this.#worker ??= this.#startWorker();
    worker.postMessage({ blueprint, sent, milliseconds: CHECK_MS });
    const [verdict] = await once(worker, 'message') as [Verdict | undefined];
    return verdict;
  }

  #startWorker(): Worker {
    const options = { execArgv: [], resourceLimits: { maxOldGenerationSizeMb: WORKER_MEGABYTES } };
    // An error ends the thread, and fails the check that was under way.
    return new Worker(new URL('worker.js', import.meta.url), options).on('error', () => this.#worker = undefined);
  }
}
