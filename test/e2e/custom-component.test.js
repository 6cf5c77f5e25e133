import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { axeViolations, ROOT, useSite } from '../support/site.js';

const table = (...rows) => `# Order

| Form | | | |
| --- | --- | --- | --- |
| Field type | Label | Required | Custom type |
${rows.map((row) => `| ${row} |`).join('\n')}
`;

const chrome = async (name) => readFile(join(ROOT, `content/${name}.docx`));

const site = useSite({
  'nav.docx': chrome('nav'),
  'footer.docx': chrome('footer'),
  'order.md': table('integer | Tickets | yes | stepper', 'reset | Start again | |'),
  'plain.md': table('text | Name | |'),
  'mixed.md': table('password | Secret | |', 'rating | Food | |', 'rating | Drink | |', 'signature | Sign | |'),
});

/** The manual's own example, so that it stays true. */
const [, STEPPER] = /```js\n(.*?)```/s.exec(await readFile(join(ROOT, 'docs/components.md'), 'utf8'));

const openWith = (body) => site.open('/order', {
  prepare: (page) => page.route('**/components/stepper.js', (route) => (
    route.fulfill(body ? { contentType: 'text/javascript', body } : { status: 404 })
  )),
});

const press = (page, name) => page.getByRole('button', { name }).click();

async function send(page) {
  const request = page.waitForRequest((sent) => sent.method() === 'POST');
  await press(page, 'Submit');
  return (await request).postDataJSON();
}

it('binds a component in plain JavaScript to its value, both ways', async () => {
  const page = await openWith(STEPPER);
  await press(page, 'One more');
  await press(page, 'Start again');
  await expect.poll(() => page.getByLabel('Tickets').inputValue()).toBe('');
  await page.getByLabel('Tickets').fill('4');
  await press(page, 'One more');
  expect(await page.getByLabel('Tickets').inputValue()).toBe('5');
  expect(await send(page)).toEqual({ tickets: 5 });
});

it('validates a required custom component, left empty, like a built-in field', async () => {
  const page = await openWith(STEPPER);
  await press(page, 'Submit');
  expect(await page.locator('.form-error-summary a').textContent()).toBe('Enter an answer for “Tickets”.');
  expect(await axeViolations(page)).toEqual([]);
  await press(page, 'One more');
  expect(await page.locator('.field-invalid, .form-error-summary').count()).toBe(0);
});

it("gives a component's own control the label, the state and the errors", async () => {
  const page = await openWith(`export default (field) => {
    const select = Object.assign(document.createElement('select'), { id: field.id });
    select.append(new Option(''), new Option('1'), new Option('2'));
    field.control.replaceWith(select);
    field.control = select;
    field.inputs = [select];
    field.read = () => select.value;
    field.paint.value = () => { select.value = field.node.state.value ?? ''; };
  }`);
  await press(page, 'Submit');
  await page.locator('select[aria-invalid=true][required]').waitFor();
  await page.getByLabel('Tickets').selectOption('2');
  expect(await send(page)).toEqual({ tickets: 2 });
});

it.each([
  ['is missing', undefined],
  ['does not parse', 'export default ('],
  ['has no default export', 'export const decorate = () => {};'],
  ['throws', 'export default () => { throw new Error("broken"); };'],
])('lets the plain field stand in, with a Problem, for a component that %s', async (_, body) => {
  const page = await openWith(body);
  expect(await page.locator('.form-problems li').allTextContents()).toEqual([expect.stringContaining('stepper')]);
  await page.getByLabel('Tickets').fill('3');
  expect(await send(page)).toEqual({ tickets: 3 });
});

it.each([
  ['/plain', []],
  ['/mixed', ['password', 'rating', 'signature']],
])('fetches for %s only the components that it uses, once each', async (path, names) => {
  const fetched = [];
  const note = (request) => fetched.push(.../(?<=\/components\/).*(?=\.js)/.exec(request.url()) ?? []);
  await site.open(path, { prepare: (page) => page.on('request', note) });
  expect(fetched.sort()).toEqual(names);
});
