// What is done and measured in a visit.
import type { Browser } from 'playwright-core';
import { z } from 'zod';
import { brotli } from '../support/brotli.ts';
import { sum } from '../support/numbers.ts';
import { visit, type Case, type Visit } from './visit.ts';
import type { Workload } from './workloads.ts';

export type Measure = 'scriptKB' | 'scriptInUseKB' | 'styleKB' | 'requests' | 'renderMs' | 'phoneMs' | 'firstEditMs'
  | 'editMs' | 'hideMs' | 'heapMB' | 'heapGrowthKB' | 'nodeGrowth';

/** A visit may take a measure several times. */
export type Sample = Partial<Record<Measure, number | number[]>>;

export const CYCLES = 1000;

/** The "Slow 4G" preset of Chrome's tools, in milliseconds and bytes a second, with Lighthouse's processor. */
const SLOW_4G = { offline: false, latency: 562.5, downloadThroughput: 180_000, uploadThroughput: 84_375 };
const PHONE_SLOWDOWN = 4;

const Times = z.object({ renderMs: z.number(), loadMs: z.number() });

async function load({ open, probe, plan }: Visit): Promise<z.infer<typeof Times>> {
  await open();
  return Times.parse(await probe('load', plan.values));
}

async function memory({ devtools }: Visit): Promise<{ bytes: number; nodes: number }> {
  // Elements that one collection frees hold objects that only the next can.
  for (let pass = 0; pass < 2; pass += 1) await devtools.send('HeapProfiler.collectGarbage');
  const { usedSize } = await devtools.send('Runtime.getHeapUsage');
  return { bytes: usedSize, nodes: (await devtools.send('Memory.getDOMCounters')).nodes };
}

async function timeEach({ probe }: Visit, method: string, steps: object[]): Promise<number[]> {
  const times = [];
  for (const step of steps) times.push(z.number().parse(await probe(method, step)));
  return times;
}

/** Enters the form, does the work, and then weighs what was fetched before and after. */
async function weighAround(page: Visit, work?: () => Promise<Sample>): Promise<Sample> {
  const counted = (): Visit['requests'] => page.requests.filter(({ path }) => page.isCounted(path));
  const kilobytes = (requests: Visit['requests'], extension: string): number => (
    sum(requests.map(({ path, body }) => body && path.endsWith(extension) ? brotli(body).length : 0)) / 1000
  );
  const atLoad = counted();
  await page.probe('enter');
  return {
    ...await work?.(),
    scriptKB: kilobytes(atLoad, '.js'),
    scriptInUseKB: kilobytes(counted(), '.js'),
    styleKB: kilobytes(atLoad, '.css'),
    requests: atLoad.length,
  };
}

export const TASKS: Record<Workload['task'], (page: Visit) => Promise<Sample>> = {
  async weigh(page) {
    await load(page);
    return weighAround(page);
  },

  async edit(page) {
    const { edits, hides } = page.plan;
    const { renderMs } = await load(page);
    const heapMB = (await memory(page)).bytes / 1e6;
    return weighAround(page, async () => {
      const editMs = await timeEach(page, 'edit', edits);
      const hideMs = await timeEach(page, 'hide', hides);
      if (hides.length) await page.probe('show', hides.at(-1));
      return { renderMs, heapMB, firstEditMs: editMs[0], editMs, hideMs };
    });
  },

  async phone(page) {
    await page.devtools.send('Network.enable');
    await page.devtools.send('Network.emulateNetworkConditions', SLOW_4G);
    await page.devtools.send('Emulation.setCPUThrottlingRate', { rate: PHONE_SLOWDOWN });
    return { phoneMs: (await load(page)).loadMs };
  },

  async churn(page) {
    await load(page);
    // The first cycles compile and optimize code, which takes heap once.
    await page.probe('churn', CYCLES);
    const before = await memory(page);
    await page.probe('churn', CYCLES);
    const after = await memory(page);
    return { heapGrowthKB: (after.bytes - before.bytes) / 1000, nodeGrowth: after.nodes - before.nodes };
  },
};

/** A visit that counts for nothing, after which every file is read and, for a phone, compressed. */
export async function warmUp(browser: Browser, subject: Case): Promise<void> {
  await visit(browser, subject, load);
}
