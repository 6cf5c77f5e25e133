// Where Formwork's time goes, within the spans that the benchmark times.
import type { Browser } from 'playwright-core';
import { z } from 'zod';
import { figure, sum } from '../support/numbers.ts';
import { section } from '../support/output.ts';
import { locate, type Position } from './locate.ts';
import { TASKS } from './tasks.ts';
import { visit, type Case } from './visit.ts';

const STEPS = ['refusal', 'render', 'edit', 'hide'];
const TOP_FUNCTIONS = 15;
const SAMPLE_MICROSECONDS = 100;

const TRACED = ['devtools.timeline', 'v8', 'v8.execute', 'blink.user_timing'];
const SCRIPT = /^(FunctionCall|EvaluateScript|v8\.evaluateModule|v8\.compileModule|RunMicrotasks|EventDispatch)$/;
const STYLE = /^UpdateLayoutTree$/;
const LAYOUT = /^Layout$/;
const PAINT = /^(PrePaint|Paint|Layerize|Commit)$/;

const TraceEvent = z.object({
  name: z.string(), ph: z.string(), pid: z.number(), tid: z.number(), ts: z.number(), dur: z.number().default(0),
});
type TraceEvent = z.infer<typeof TraceEvent>;
const Trace = z.object({ traceEvents: z.array(TraceEvent) });

interface Frame extends Position {
  functionName: string;
}

interface CpuProfile {
  nodes: { id: number; callFrame: Frame }[];
  startTime: number;
  samples?: number[];
  timeDeltas?: number[];
}

/** In microseconds, on the clock that the trace and the profile share. */
type Span = [start: number, end: number];

function spansOf(events: TraceEvent[], step: string): Span[] {
  const times = (phase: string): number[] => (
    events.filter(({ name, ph }) => name === step && ph === phase).map(({ ts }) => ts)
  );
  const ends = times('e');
  return times('b').map((start, index) => [start, ends[index] ?? start]);
}

/** The milliseconds of the spans during which any event of these kinds was under way. */
function covered(events: TraceEvent[], spans: Span[], ...kinds: RegExp[]): number {
  const matching = events.filter(({ name }) => kinds.some((kind) => kind.test(name)));
  let total = 0;
  for (const [start, end] of spans) {
    let reached = start;
    for (const { ts, dur } of matching) {
      const until = Math.min(ts + dur, end);
      total += Math.max(0, until - Math.max(ts, reached));
      if (ts < end) reached = Math.max(reached, until);
    }
  }
  return total / 1000;
}

/** Style and layout that a script forces count as style and layout. */
function split(events: TraceEvent[], spans: Span[]): string[] {
  const total = sum(spans.map(([start, end]) => end - start)) / 1000;
  const style = covered(events, spans, STYLE);
  const laidOut = covered(events, spans, STYLE, LAYOUT);
  const painted = covered(events, spans, STYLE, LAYOUT, PAINT);
  const busy = covered(events, spans, STYLE, LAYOUT, PAINT, SCRIPT);
  return [total, busy - painted, style, laidOut - style, painted - laidOut, total - busy]
    .map((ms) => figure(ms / spans.length));
}

function selfTimes({ nodes, startTime, samples = [], timeDeltas = [] }: CpuProfile, spans: Span[]): [Frame, number][] {
  const frames = new Map(nodes.map(({ id, callFrame }) => [id, callFrame]));
  const totals = new Map<string, [Frame, number]>();
  let stamp = startTime;
  let time = startTime;
  for (const [index, id] of samples.entries()) {
    const frame = frames.get(id);
    // A sample can be stamped before the one that it follows.
    stamp += timeDeltas[index] ?? 0;
    const elapsed = Math.max(0, stamp - time);
    time += elapsed;
    if (!frame || !spans.some(([start, end]) => time >= start && time <= end)) continue;
    const key = JSON.stringify(frame);
    totals.set(key, [frame, (totals.get(key)?.[1] ?? 0) + elapsed / 1000 / spans.length]);
  }
  return [...totals.values()].sort(([, a], [, b]) => b - a).slice(0, TOP_FUNCTIONS);
}

const describe = async (frame: Frame): Promise<string[]> => [frame.functionName || '(anonymous)', await locate(frame)];

async function record(browser: Browser, subject: Case): Promise<{ cpu: CpuProfile; events: TraceEvent[] }> {
  return visit(browser, subject, async (page) => {
    await page.devtools.send('Profiler.enable');
    await page.devtools.send('Profiler.setSamplingInterval', { interval: SAMPLE_MICROSECONDS });
    await browser.startTracing(page.page, { categories: TRACED });
    await page.devtools.send('Profiler.start');
    await TASKS[subject.workload.task](page);
    const { profile: cpu } = await page.devtools.send('Profiler.stop');
    const { traceEvents } = Trace.parse(JSON.parse((await browser.stopTracing()).toString()));
    const main = traceEvents.find(({ name, ph }) => STEPS.includes(name) && ph === 'b');
    const events = traceEvents.filter(({ pid, tid }) => pid === main?.pid && tid === main.tid);
    return { cpu, events: events.sort((a, b) => a.ts - b.ts) };
  });
}

export async function profile(browser: Browser, subject: Case): Promise<string> {
  const { cpu, events } = await record(browser, subject);
  const steps = STEPS.map((step) => ({ step, spans: spansOf(events, step) })).filter(({ spans }) => spans.length);
  const functions = await Promise.all(steps.map(async ({ step, spans }) => section(
    `Self time in one ${step}`,
    ['ms', 'Function', 'In'],
    await Promise.all(selfTimes(cpu, spans).map(async ([frame, ms]) => [figure(ms), ...await describe(frame)])),
  )));
  return section(
    `${subject.workload.title}: ms for one step, while profiled`,
    ['Step', 'Total', 'Script', 'Style', 'Layout', 'Paint', 'Waiting and other'],
    steps.map(({ step, spans }) => [step, ...split(events, spans)]),
  ) + functions.join('');
}
