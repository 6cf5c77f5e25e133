// What is done and measured in a visit.
import type { Browser } from 'playwright-core';
import { z } from 'zod';
import { visit, type Case, type Visit } from './visit.ts';
import type { Workload } from './workloads.ts';

export type Measure = 'refusalMs' | 'scriptKB' | 'styleKB' | 'requests' | 'renderMs' | 'firstEditMs' | 'editMs'
  | 'hideMs' | 'heapMB' | 'heapGrowthKB' | 'nodeGrowth';

/** A visit may take a measure several times. */
export type Sample = Partial<Record<Measure, number | number[]>>;

export const CYCLES = 1000;

/** The "Slow 4G" preset of Chrome's tools, in milliseconds and bytes a second, with Lighthouse's processor. */
const SLOW_4G = { offline: false, latency: 562.5, downloadThroughput: 180_000, uploadThroughput: 84_375 };
const PHONE_SLOWDOWN = 4;

/** Milliseconds until the form is drawn. */
async function load({ open, probe, plan }: Visit): Promise<number> {
  await open();
  return z.number().parse(await probe('load', plan.values));
}

/** Milliseconds until a phone form has refused a wrong address. */
export async function refuse({ open, probe }: Visit): Promise<number> {
  await open();
  return z.number().parse(await probe('refuse'));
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

export const TASKS: Record<Workload['task'], (page: Visit) => Promise<Sample>> = {
  async edit(page) {
    const { edits, hides } = page.plan;
    const renderMs = await load(page);
    const heapMB = (await memory(page)).bytes / 1e6;
    await page.probe('enter');
    const editMs = await timeEach(page, 'edit', edits);
    const hideMs = await timeEach(page, 'hide', hides);
    if (hides.length) await page.probe('show', hides.at(-1));
    return { renderMs, heapMB, firstEditMs: editMs[0], editMs, hideMs };
  },

  async phone(page) {
    await page.devtools.send('Network.enable');
    await page.devtools.send('Network.emulateNetworkConditions', SLOW_4G);
    await page.devtools.send('Emulation.setCPUThrottlingRate', { rate: PHONE_SLOWDOWN });
    return { refusalMs: await refuse(page) };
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
  await visit(browser, subject, subject.workload.task === 'phone' ? refuse : load);
}
