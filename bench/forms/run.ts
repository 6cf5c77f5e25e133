import type { Browser } from 'playwright-core';
import { messageOf } from '../../tools/content/error.ts';
import { OURS } from './renderers/index.ts';
import type { Result } from './results.ts';
import { listRounds } from './rounds.ts';
import { TASKS, warmUp } from './tasks.ts';
import { visit, type Case } from './visit.ts';

const isTimed = ({ workload: { task } }: Case): boolean => task === 'edit' || task === 'phone';

async function measure(browser: Browser, result: Result, isFirst: boolean): Promise<void> {
  const { workload, renderer, samples } = result;
  // The browser's first page is slow, and a phone's files must be compressed before its clock starts.
  if (!samples.length && (isFirst || workload.task === 'phone')) await warmUp(browser, result);
  samples.push(await visit(browser, result, TASKS[workload.task]));
  if (workload.hasRounds && OURS.includes(renderer)) result.rounds ??= await visit(browser, result, listRounds);
}

/** Each run visits every case once, so a busy minute is shared among the renderers. */
export async function runCases(browser: Browser, cases: Case[], runs: number): Promise<Result[]> {
  const results = cases.map((subject): Result => ({ ...subject, samples: [] }));
  for (let run = 1; run <= runs; run += 1) {
    for (const result of results.filter((each) => !each.failure && (run === 1 || isTimed(each)))) {
      const started = performance.now();
      await measure(browser, result, result === results[0]).catch((error: unknown) => {
        result.failure = messageOf(error);
      });
      const outcome = result.failure ?? `${((performance.now() - started) / 1000).toFixed(1)} s`;
      console.error(`Run ${run} of ${runs}, ${result.workload.name}, ${result.renderer.name}: ${outcome}`);
    }
  }
  return results;
}
