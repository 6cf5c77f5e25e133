import type { Browser } from 'playwright-core';
import { messageOf } from '../../tools/content/error.ts';
import { stock } from './renderers/formwork.ts';
import type { Result } from './results.ts';
import { listRounds } from './rounds.ts';
import { submit } from './submit.ts';
import { TASKS, warmUp } from './tasks.ts';
import { visit, type Case } from './visit.ts';
import { weigh } from './weigh.ts';

const isTimed = ({ workload: { task } }: Case): boolean => task === 'edit' || task === 'phone';

/** What a phone form loads depends on no timing, so it is measured once, at full speed. */
async function measureLoading(browser: Browser, result: Result): Promise<void> {
  const { workload: { form }, renderer, samples } = result;
  if ('fields' in form && renderer.build(form).sending) {
    samples.push(await visit(browser, result, async (page) => {
      await submit(page, form.fields);
      return weigh(page);
    }));
  }
  if (renderer === stock) result.rounds = await visit(browser, result, listRounds);
}

async function measure(browser: Browser, result: Result, isFirst: boolean): Promise<void> {
  const { workload: { task }, samples } = result;
  const isNew = !samples.length;
  // The browser's first page is slow, and a phone's files must be compressed before its clock starts.
  if (isNew && (isFirst || task === 'phone')) await warmUp(browser, result);
  if (isNew && task === 'phone') await measureLoading(browser, result);
  samples.push(await visit(browser, result, TASKS[task]));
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
