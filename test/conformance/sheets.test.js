import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { check } from '../../tools/check/index.ts';
import { CORPUS, hasCorpus } from '../support/corpus.js';
import { useSite } from '../support/site.js';
import { listCorpus, readCorpus } from './support.js';

const FILES = listCorpus('sheets');
const fileOf = (part) => FILES.find((path) => path.includes(part));
const jsonOf = (part) => JSON.parse(readCorpus(fileOf(part)));

const TIMESTAMP = expect.stringMatching(/^\d{4}-\d\d-\d\dT.*Z$/);
const ID = expect.any(Number);
const EMAIL = 'a@example.com';
const adobe = (path) => `/adobe/forms/af/submit/${btoa(path)}`;

/**
 * Each sheet: what a visitor enters, the path that its own block would post to, and the body's `data`.
 * An entry of `true` ticks a box, and a list ticks or unticks those values.
 */
const SHEETS = {
  'activations-da': {
    enter: { firstName: 'A', lastName: 'B', 'Company/Organization': 'C', 'Business email': EMAIL, adobeUpdates: true },
    path: '/to',
    data: { firstName: 'A', lastName: 'B', 'Company/Organization': 'C', 'Business email': EMAIL, adobeUpdates: 'on' },
  },
  'sidekick-generator': { enter: { giturl: 'u' }, path: '/to', data: { giturl: 'u', hlx3: 'on' } },
  abbacus: {
    enter: { contactname: 'A', contactemail: 'B', contactphone: '1', message: 'M' },
    data: { contactname: 'A', contactemail: 'B', contactphone: '1', message: 'M' },
    redirect: '/thank-you',
  },
  riteshm21: {
    enter: { firstname: 'A', lasttname: 'B' },
    data: { firstname: 'A', lasttname: 'B' },
    problems: [/No fieldset is named “quoteFS”/, /No fieldset is named “quoteFS”/],
    redirect: '/block-collection/form-thank-you',
  },
  ejsuess: {
    enter: { quote: 'Q', who: 'W', quoteSource: ['Book'], humor: true, toggleExample: true, externalSelect: 'OH' },
    data: {
      quote: 'Q', who: 'W', quoteSource: 'Book', quoteSourceOther: '', humor: 'humor', toggleExample: 'yes', select: 'Germany',
      externalSelect: 'OH',
    },
    redirect: '/block-collection/form-thank-you',
  },
  registration_franklin: {
    enter: { firstName: 'Al', lastName: 'Bo', email: EMAIL, company: 'C', 'company-size': '+5000', phone: '5555555555' },
    data: {
      firstName: 'Al', lastName: 'Bo', fullName: 'Al Bo', email: EMAIL, company: 'C', 'company-size': '+5000', phone: '5555555555',
      timestamp: TIMESTAMP,
    },
  },
  'milo--form-data': {
    enter: { firstName: 'A', lastName: 'B', email: EMAIL, favoriteNumber: '9', agree: ['Yes'], genres: ['Pop'], tellUs: 'T' },
    data: {
      firstName: 'A', lastName: 'B', email: EMAIL, favoriteNumber: '9', favoriteColor: 'Red', coffeeTea: 'Coffee', birthday: '',
      agree: 'Yes', genres: 'Pop, Dance, Alternative, Hip-Hop', tellUs: 'T', hiddenFieldEq: '', hiddenFieldGt: '', hiddenFieldGe: '',
      hiddenFieldExc: '', hiddenField: '', timestamp: TIMESTAMP,
    },
    problems: [/row 22, column “Rules”.*“foo” is not a comparison/],
  },
  'wknd-adventure': {
    enter: { name: 'A', email: EMAIL, adventure: '/surf', groupSize: '3' },
    path: adobe('/form.json'),
    data: { name: 'A', email: EMAIL, adventure: '/surf', dates: '', groupSize: '3', notes: '', __id__: ID },
  },
  'wknd-contact': {
    enter: { company: 'C', contactName: 'A', email: EMAIL, adventureType: 'Water', message: 'M' },
    path: adobe('/form.json'),
    data: { company: 'C', contactName: 'A', email: EMAIL, phone: '', adventureType: 'Water', message: 'M', __id__: ID },
  },
  // Its firstName is required, read-only and empty, so only a script can fill it.
  contactus: {
    script: { firstName: 'A' },
    enter: { help: 'Partnership', product: 'Other', lastName: 'B', company: 'C', email: EMAIL, country: 'Peru', emailUsage: true },
    data: {
      help: 'Partnership', product: 'Other', firstName: 'A', lastName: 'B', company: 'C', email: EMAIL, country: 'Peru',
      emailUsage: 'Yes', phoneUsage: 'No',
    },
  },
  caclculator: { enter: {}, data: expect.objectContaining({ loanAmount: 2000, term: 2, rate: 18, exploreRate: 'false' }) },
  loancalculator: { enter: {}, data: expect.objectContaining({ loanAmount: 2000, term: 2, rate: 0.18, exploreRate: 'false' }) },
};

const NOT_A_FORM = 'chaitanyaakki2003';
const LINKS = {
  'bacom--body': '/email-form',
  'milo--body': '/drafts/ebartholomew/forms/test-form',
  'form.docx': '/developer/block-party/block-party',
};
const INLINE = 'plain.html';
const TABLES = 'uswds';

/** What the sheets link to, which the corpus does not have. */
const LINKED = {
  '/block-collection/form.json': { data: [{ Option: 'Ohio', Value: 'OH' }] },
  '/query-index.json': { data: [{ path: '/surf', title: 'Surf' }] },
  '/v3.1/all': [{ name: { common: 'Peru', official: 'Republic of Peru' } }],
};

describe.skipIf(!hasCorpus)('form sheets', () => {
  const pageOf = (part) => [`${part.replace(/\W/g, '')}${/\.\w+$/.exec(fileOf(part))[0]}`, readFileSync(join(CORPUS, fileOf(part)))];
  // Only the first of its four tables is titled Form, and the others need that title to be form blocks.
  const tables = () => readCorpus(fileOf(TABLES)).replace(/^\| [\w ]+ \| +\|$/gm, '| Form | |');
  const site = useSite(hasCorpus && {
    'index.md': '| Form |\n| --- |\n| [Form](/form.json) |',
    'addressed.md': '| Form |\n| --- |\n| [Form](/form.json) |\n| [Send](/to) |',
    'tables.md': tables(),
    'nav.md': 'Nav',
    'footer.md': 'Footer',
    ...Object.fromEntries([...Object.keys(LINKS), INLINE].map(pageOf)),
  });

  /** Opens a page as a live site would serve it, with no endpoint of the preview's. Nothing leaves this machine. */
  async function open(path, sheet) {
    const posts = [];
    const prepare = (page, origin) => page.route(() => true, async (route) => {
      const request = route.request();
      const url = new URL(request.url());
      const answer = (json) => route.fulfill({ json, headers: { 'access-control-allow-origin': '*' } });
      if (request.method() === 'POST') return posts.push({ path: url.pathname, body: request.postDataJSON() }) && answer({});
      if (url.pathname in LINKED) return answer(LINKED[url.pathname]);
      if (url.pathname.endsWith('.json') && !url.pathname.includes('placeholders')) return answer(sheet);
      if (url.origin !== origin) return route.fulfill({ status: 404 });
      if (url.pathname !== path) return route.fallback();
      const response = await route.fetch();
      return route.fulfill({ response, body: (await response.text()).replace(/<meta name="form-endpoint"[^>]*>/, '') });
    });
    return Object.assign(await site.open(path, { prepare }), { posts });
  }

  const controls = (page, name) => page.locator(`:is(input, select, textarea)[name="${name}"]`);
  const problemsOf = (page) => page.locator('.form-problems li').allTextContents();

  async function enter(page, answers) {
    for (const [name, value] of Object.entries(answers)) {
      const control = controls(page, name);
      if (value === true) await control.check();
      else if (Array.isArray(value)) for (const item of value) await control.and(page.locator(`[value="${item}"]`)).click();
      else if (await control.evaluate(({ localName }) => localName === 'select')) await control.selectOption(value);
      else await control.fill(value);
    }
  }

  async function send(page, form = page.locator('.form').first()) {
    const count = page.posts.length;
    await form.locator('[type=submit]').click();
    await expect.poll(() => page.posts.length, { timeout: 15_000 }).toBe(count + 1);
    return page.posts.at(-1);
  }

  it('has a case for every file', () => {
    const parts = [...Object.keys(SHEETS), ...Object.keys(LINKS), NOT_A_FORM, INLINE, TABLES];
    expect(parts.map(fileOf).sort()).toEqual(FILES.filter((path) => basename(path) !== 'SOURCES.tsv').sort());
  });

  it.each(Object.entries(SHEETS))('draws every row of %s, and posts its dialect\'s payload', async (part, expected) => {
    const { script = {}, path = '/form', data, problems = [], redirect } = expected;
    const sheet = jsonOf(part);
    const page = await open(path === '/to' ? '/addressed' : '/', sheet);
    const drawn = await page.locator('.form form [name]').evaluateAll((all) => all.map(({ name }) => name));
    const words = await page.locator('.form form').textContent();
    for (const row of sheet.data ?? sheet) {
      const type = row.Type ?? row.fieldType ?? row.type ?? '';
      if (/^(heading|legal|plain)/.test(type)) expect(words).toContain(row.Label ?? row.description);
      else if (type !== 'confirmation') expect(drawn).toContain(row.Name ?? row.Field ?? row.name);
    }
    expect(await problemsOf(page)).toEqual(problems.map((problem) => expect.stringMatching(problem)));

    await page.evaluate(`import('/blocks/form/form.js').then(({ getForm }) => getForm(document.querySelector('.form')))
      .then((form) => form.setData(${JSON.stringify(script)}))`);
    await enter(page, expected.enter);
    expect(await send(page)).toEqual({ path, body: { data } });
    if (redirect) await page.waitForURL((url) => url.pathname === redirect);
  });

  /** The loan's terms, worked out apart from the sheets' formulas. */
  function instalment(amount, years, yearlyRate, isInsured) {
    const cents = (sum) => Math.round(sum * 100) / 100;
    const financed = amount + Math.min(165 + (amount - 1000) / 10, amount * 0.15, 1050) * 1.15;
    const [rate, fee] = [yearlyRate / 12, 69];
    const insurance = isInsured ? cents(financed * 0.0035) : 0;
    const emi = cents(insurance + fee + rate * (financed * (1 + rate) + fee) / (1 - (1 + rate) ** (-12 * years)));
    return { emi, total: cents(emi * 12 * years) };
  }

  it.each([['caclculator', '24.5'], ['loancalculator', '0.245']])('works out the loan in %s', async (part, rate) => {
    const sheet = jsonOf(part);
    const page = await open('/', sheet);
    const figures = () => page.evaluate(`import('/blocks/form/form.js').then(({ getForm }) => getForm(document.querySelector('.form')))
      .then((form) => ({ emi: form.getValue('emi'), total: form.getValue('total') }))`);
    expect(await figures()).toEqual(instalment(2000, 2, 0.18, false));
    await enter(page, { loanAmount: '50000', term: '5', exploreRate: true, rate });
    await controls(page, 'insuranceOption').first().check();
    expect(await figures()).toEqual(instalment(50_000, 5, 0.245, true));

    // The sheet also holds what its spreadsheet made of a loan of 3,000.
    await enter(page, { loanAmount: '3000' });
    const saved = sheet.data.find(({ name }) => name === 'insuranceAmount').default;
    expect(await controls(page, 'insuranceAmount').inputValue()).toBe(saved);
  });

  it.each(Object.entries(LINKS))('follows the link of %s', async (part, path) => {
    const page = await open(`/${part.replace(/\W/g, '')}`, { data: [{ Field: 'a', Label: 'A', Required: 'x' }] });
    await enter(page, { a: 'B' });
    expect(await send(page)).toEqual({ path, body: { data: { a: 'B', timestamp: TIMESTAMP } } });
    if (part === 'milo--body') await expect.poll(() => page.locator('.success-message').textContent()).toBe('Thank you');
  });

  it('reads the sheet that stands in a block, which has no path to post to until the page names one', async () => {
    const bare = await open('/plainhtml');
    expect(await problemsOf(bare)).toEqual([expect.stringContaining('nowhere to send')]);
    const page = await site.open('/plainhtml');
    await enter(page, { name: 'A', email: EMAIL });
    const [request] = await Promise.all([page.waitForRequest('**/api/forms/**'), page.locator('[type=submit]').click()]);
    expect(request.postDataJSON()).toEqual({ data: { name: 'A', email: EMAIL, __id__: ID } });
  });

  it('draws and posts the four tables of labels and types', async () => {
    const page = await open('/tables');
    const labels = [...tables().matchAll(/^\| ([^|]+) \| (?:text|email|select|textarea|checkbox) \|$/gm)].map(([, label]) => label);
    expect(await page.locator('.form label').allTextContents()).toEqual(labels);
    expect(await problemsOf(page)).toEqual(Array(3).fill(expect.stringContaining('has no options')));
    const posts = [];
    for (const form of await page.locator('.form').all()) {
      await form.locator('input').first().fill('A');
      posts.push(await send(page, form));
    }
    expect(posts).toEqual([
      { path: '/submit', body: { patient_name: 'A' } },
      { path: '/send', body: { full_name: 'A' } },
      { path: '/register', body: { first_name: 'A' } },
      { path: '/submit', body: { your_name: 'A' } },
    ]);
  });

  it('says that the file which is no form is none, in the page and on the command line', async () => {
    const page = await open('/', jsonOf(NOT_A_FORM));
    expect(await page.locator('.form > .error-message').textContent()).toContain('not available');
    expect(await problemsOf(page)).toEqual([expect.stringContaining('The JSON is not a form')]);
    expect((await check(join(CORPUS, fileOf(NOT_A_FORM)))).forms).toMatchObject([{ problems: [{ code: 'not-a-form' }] }]);
  });
});
