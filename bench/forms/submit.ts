// Fills a phone form in as a visitor would, sends it, and checks what arrives.
import type { Locator } from 'playwright-core';
import { refuse } from './tasks.ts';
import type { Visit } from './visit.ts';
import { EMAIL, HIDE, stepsOf, type Field } from './workloads.ts';

const ADDRESS = 'visitor@example.com';
const FILE = { name: 'letter.txt', mimeType: 'text/plain', buffer: Buffer.from('Dear reader') };
/** Under a thousand, so that no renderer writes it with a separator. */
const AMOUNT = 735;

function controlOf({ page, site: { nameAttribute } }: Visit, name: string): Locator {
  const named = `:is([${nameAttribute}="${name}"], [${nameAttribute}$="[${name}]"])`;
  return page.locator(`input${named}, ${named} input`);
}

async function type(visit: Visit, name: string, text: string): Promise<void> {
  await controlOf(visit, name).fill(text);
  await controlOf(visit, name).blur();
}

/** Exercises the field's rule or file picker, and gives what the submission must hold as a result. */
async function answer(visit: Visit, field: Field, picker: string): Promise<string[]> {
  if (field.name === EMAIL) {
    await type(visit, field.name, ADDRESS);
    return [ADDRESS];
  }
  if (field.follows) {
    await type(visit, field.follows, String(AMOUNT));
    return [`"${field.name}":${AMOUNT + 1}`];
  }
  if (field.type === 'file') {
    const { page } = visit;
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.locator(picker).press('Enter')]);
    await chooser.setFiles(FILE);
    return [FILE.name];
  }
  if (field.hiddenBy) {
    await controlOf(visit, field.name).waitFor({ state: 'visible' });
    await type(visit, field.hiddenBy, HIDE);
    await controlOf(visit, field.name).waitFor({ state: 'hidden' });
  }
  return [];
}

export async function submit(visit: Visit, fields: Field[]): Promise<void> {
  const { page, probe, site: { sending }, submissions } = visit;
  if (!sending) throw new Error('This renderer sends nothing.');
  await refuse(visit);
  const steps = stepsOf(fields);
  const expected: string[] = [];
  for (const step of steps) {
    for (const field of step.fields) expected.push(...await answer(visit, field, sending.picker));
    await probe('settle');
    await page.getByRole('button', { name: step === steps.at(-1) ? /^submit/i : /^next/i }).click();
  }
  await page.locator(sending.thanks).waitFor();
  await probe('settle');
  if (submissions.length !== 1) throw new Error(`${submissions.length} submissions arrived, not one.`);
  const lost = expected.filter((text) => !submissions[0]?.includes(text));
  if (lost.length) throw new Error(`The submission lacks ${lost.join(', ')}.`);
}
