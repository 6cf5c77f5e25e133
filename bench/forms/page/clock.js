// How the probes wait and time.

/** Longer than Form.io's debounce, so that one step's work is never billed to the next. */
const QUIET_MS = 300;
const TIMEOUT_MS = 60_000;

export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** The next task, without the 4 ms that a nested timer waits. */
export function nextTask() {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(0);
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
  });
}

export async function settle() {
  await pause(QUIET_MS);
  await new Promise((resolve) => requestIdleCallback(resolve, { timeout: 5000 }));
}

/** Milliseconds from `start` until the test passes and the page is laid out. */
export async function timeUntil(name, start, test, wait = nextTask) {
  await Promise.resolve();
  while (!test()) {
    if (performance.now() - start > TIMEOUT_MS) throw new Error(`The ${name} never gave the right result.`);
    await wait();
  }
  document.documentElement.getBoundingClientRect();
  return performance.measure(name, { start, end: performance.now() }).duration;
}
