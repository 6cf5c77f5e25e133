import type { Route } from 'playwright-core';
import { PLACEHOLDERS } from './renderers/formwork.ts';
import type { Visit } from './visit.ts';

const ENTRY = '/blocks/form/form.js';
/** Enough quiet spells for the probe to try its answer again. */
const PATIENCE = 5;

const pathOf = (route: Route): string => new URL(route.request().url()).pathname;

async function release(route: Route): Promise<void> {
  await route.continue();
  await route.request().response();
}

/**
 * The rounds of requests between form.js and the refusal of a wrong answer. Every request is held until the page has
 * nothing left to do, and then all are answered together, so the count depends on no timing. The placeholders are
 * answered, as a round of their own, only if the form gets no further without them.
 */
export async function listRounds({ page, open, probe, isCounted }: Visit): Promise<string[][]> {
  const held: Route[] = [];
  const placeholders: Route[] = [];
  const rounds: string[][] = [];
  await page.route(({ pathname }) => isCounted(pathname), (route) => {
    (pathOf(route) === PLACEHOLDERS ? placeholders : held).push(route);
  });

  /** The requests that the form waits for, or none once it has refused. */
  async function nextRound(): Promise<Route[]> {
    for (let spell = 0; spell < PATIENCE; spell += 1) {
      await probe('settle');
      if (await probe('isRefused')) return [];
      if (held.length) return held.splice(0);
    }
    if (!placeholders.length) throw new Error('The form refuses nothing, and waits for no request.');
    return placeholders.splice(0);
  }

  await open();
  for (let routes = await nextRound(); routes.length; routes = await nextRound()) {
    rounds.push(routes.map(pathOf));
    await Promise.all(routes.map(release));
  }
  const entry = rounds.findIndex((paths) => paths.includes(ENTRY));
  if (entry < 0) throw new Error(`The page never asked for ${ENTRY}.`);
  return rounds.slice(entry + 1);
}
