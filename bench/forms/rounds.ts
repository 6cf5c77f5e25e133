import type { Route } from 'playwright-core';
import type { Visit } from './visit.ts';

const ENTRY = '/blocks/form/form.js';

const pathOf = (route: Route): string => new URL(route.request().url()).pathname;

/**
 * The rounds of requests between form.js and the drawn form. Every request is held until the page has nothing left
 * to do, and then all are answered together, so the count depends on no timing.
 */
export async function listRounds({ page, open, probe, isCounted }: Visit): Promise<string[][]> {
  const held: Route[] = [];
  const rounds: string[][] = [];
  await page.route(({ pathname }) => isCounted(pathname), (route) => void held.push(route));
  await open();
  for (await probe('settle'); !await probe('isRendered'); await probe('settle')) {
    const routes = held.splice(0);
    if (!routes.length) throw new Error('The form is not drawn, and waits for no request.');
    rounds.push(routes.map(pathOf));
    await Promise.all(routes.map(async (route) => route.fulfill({ response: await route.fetch() })));
  }
  return rounds.slice(rounds.findIndex((paths) => paths.includes(ENTRY)) + 1);
}
