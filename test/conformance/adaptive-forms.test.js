import { describe, expect, it } from 'vitest';
import { hasCorpus } from '../support/corpus.js';
import { useSite } from '../support/site.js';
import { formData, listCorpus, openCorpusForm, readCorpus } from './support.js';

const FORMS = [...listCorpus('adaptive/forms'), ...listCorpus('adaptive/derived')];

/** Parts of a form that cannot work here, by the Problem that they must give. No form is skipped. */
const KNOWN_FAULTS = [
  ['calls a function of the project that it came from', /Unknown function/],
  ['has a rule that is JavaScript, not a formula', /“(DOB|\$form)”, property “value”.*if\(\) has too many arguments/],
  ['is a fragment that names its host\'s fields', /“\$form”, property “initialize”.*not given a field/],
  ['names a component of the project that it came from', /The component “(text|vertical-flex|dateField|slider)”/],
  ['has a display format that is no pattern of ours', /“(xxx-xxx-xxx-xxx|phonenumber)” is not a format/],
  ['is a mock-up or a test of looks: no button sends it, and these have no handler', /The button “.*” does nothing/],
  ['has classes in `style`, which only the block that it came from reads', /“style” is not a property/],
  ['has options on a text field', /“salaryCreditedToBank”, property “enum”/],
];

/** The names of the fields that a definition has, counted apart from our own reader. */
function fieldNames(node) {
  const children = node.items?.length ? node.items : Object.values(node[':items'] ?? {});
  if (children.length || node.items) return children.flatMap(fieldNames);
  return node.name && !/^(panel|plain-text|image|heading|captcha)$/.test(node.fieldType) ? [node.name] : [];
}

describe.skipIf(!hasCorpus)('Adaptive Forms', () => {
  const site = useSite({ 'index.md': '| Form |\n| --- |\n| [Form](/form.json) |', 'nav.md': 'Nav', 'footer.md': 'Footer' });
  const open = (name) => openCorpusForm(site, `adaptive/${name}.json`);
  const expected = (name) => JSON.parse(readCorpus(`adaptive/expected/${name}.json`));
  const field = (page, name) => page.locator(`:is(input, select, textarea, button)[name="${name}"]`);
  const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

  it.each(FORMS)('draws every field of %s', async (path) => {
    const page = await openCorpusForm(site, path);
    const json = JSON.parse(readCorpus(path));
    const drawn = await page.locator('.form form [name]').evaluateAll((all) => all.map(({ name }) => name.replace(/--\d+$/, '')));
    const empty = await page.locator('.form fieldset[class*=group]:not(:has(input))').count();
    const problems = await page.locator('.form-problems li').allTextContents();
    expect(await page.locator('[data-block-error], .form > .form-message').allTextContents()).toEqual([]);
    expect(fieldNames(json.afModelDefinition ?? json).filter((name) => !drawn.includes(name)).slice(empty)).toEqual([]);
    expect(problems.filter((text) => !KNOWN_FAULTS.some(([, fault]) => fault.test(text)))).toEqual([]);
  });

  /** Brings a part of the form to the given data as a visitor would: by its Add and Remove buttons and its controls. */
  const enter = (page, data) => page.evaluate((wanted) => {
    const own = (scope, selector) => [...scope.querySelectorAll(selector)]
      .filter((element) => (element.parentElement.closest('[data-repeatable], form')) === scope.closest('[data-repeatable], form'));
    const isNamed = (name, key) => name.replace(/_\d$/, '') === key;
    function fill(scope, values) {
      for (const [key, value] of Object.entries(values)) {
        if (Array.isArray(value)) {
          const list = own(scope, '.repeat-wrapper').find((element) => isNamed(element.querySelector('fieldset').name, key));
          const instances = () => own(list, '[data-repeatable]');
          while (instances().length < value.length) own(list, 'button.add')[0].click();
          value.forEach((item, index) => fill(instances()[index], item));
        } else {
          const control = own(scope, 'input, select').find(({ name }) => isNamed(name, key));
          control.value = value;
          control.dispatchEvent(new Event('input', { bubbles: true }));
        }
      }
    }
    fill(document.querySelector('.form form'), wanted);
  }, data);

  const instance = (page, name, index) => page.locator(`[data-repeatable][name="${name}"]`).nth(index);
  const remove = (locator) => locator.locator(':scope > button.remove').click();

  it('reproduces the bank form\'s data as instances are added and removed', async () => {
    const page = await open('derived/it-panelcontainer-bank-form');
    const all = expected('bankSubmissionAll');
    await enter(page, { ...all.Offer, witness: all.PersonalLoan.witness });
    expect(await formData(page)).toEqual(all);
    await remove(instance(page, 'witness', 2));
    expect(await formData(page)).toEqual(expected('bankSubmissionOuterInstanceRemoved'));
    await remove(instance(instance(page, 'witness', 1), 'education_2', 0));
    expect(await formData(page)).toEqual(expected('bankSubmissionInnerInstanceRemoved'));
  });

  it('reproduces the data before and after a reset', async () => {
    const page = await open('derived/it-panelcontainer-reset-repeatability');
    const filled = expected('beforeResetBank');
    expect(await formData(page)).toEqual(expected('initialResetBank'));
    await field(page, 'addWitness').click();
    expect(await page.locator('[name=witness]').count()).toBe(3);
    await enter(page, { ...filled.Offer, witness: filled.PersonalLoan.witness });
    expect(await formData(page)).toEqual(filled);
    await press(page, 'Reset');
    expect(await formData(page)).toEqual(expected('initialResetBank'));
  });

  it('reproduces the data of repeats inside layout containers', async () => {
    const page = await open('derived/it-panelcontainer-site-container-repeatability');
    const added = expected('siteContainerSubmissionAdd');
    await enter(page, added);
    expect(await formData(page)).toEqual(added);
    await remove(instance(page, Object.keys(added)[0], 2));
    expect(await formData(page)).toEqual(expected('siteContainerSubmissionRemove'));
  });

  const payment = (amount, months, rate = 8 / 1200) => amount * rate / (1 - (1 + rate) ** -months);

  it('works out the loan calculator', async () => {
    const page = await open('forms/afblock-loancalculator');
    // The form's own defaults are what its spreadsheet gave for these inputs.
    expect(await formData(page)).toMatchObject({ part1: 2304.75, part2: 69, insuranceAmount: 8.07, rateDisplay: '18%' });
    await field(page, 'loanAmount').fill('3000');
    expect(await formData(page)).toMatchObject({ part1: 3419.75, insuranceAmount: 11.97, emi: 245.73, total: 5897.52 });
    await page.getByLabel('Add R11.97 to the loan amount').check();
    expect((await formData(page)).emi).toBe(257.7);
    expect(await field(page, 'rate').isVisible()).toBe(false);
    await page.getByLabel('Explore rate').check();
    await field(page, 'rate').fill('10.5');
    expect(await field(page, 'rateDisplay').inputValue()).toBe('10.5%');
  });

  it.each(['forms/lab2-loan-form', 'forms/runtime-loan'])('works out the payments of %s', async (name) => {
    const page = await open(name);
    if (name.includes('runtime')) await page.getByRole('tab', { name: 'Loan Details' }).click();
    expect(Number(await field(page, 'emi').inputValue())).toBeCloseTo(payment(600_000, 12), 6);
    await field(page, 'duration').fill('24');
    expect(Number(await field(page, 'emi').inputValue())).toBeCloseTo(payment(600_000, 24), 6);
  });

  it('takes the loan wizard from its first step to a submission', async () => {
    const page = await open('forms/runtime-loan-form-wizard');
    await press(page, 'View Loan Eligibility');
    expect(await page.locator('.field-invalid').count()).toBe(2);
    await field(page, 'mobileNumber').fill('1');
    await field(page, 'creditCardEndingNumber').fill('2');
    await press(page, 'View Loan Eligibility');
    expect(await field(page, 'viewEligibilityConfirmButton').isVisible()).toBe(false);
    await field(page, 'identifyOtpValue').fill('12345');
    await press(page, 'Authenticate');
    await field(page, 'amount').fill('1000');
    await press(page, 'Add Account Details');
    await field(page, 'bankName').selectOption('Kotak');
    for (const name of ['acountNumber', 'acountNumberReEnter', 'ifscCode']) await field(page, name).fill('0123456789');
    await press(page, 'Submit');
    await page.locator('.success-message').waitFor();
    const { data } = page.posts[0].postDataJSON();
    expect(data).toMatchObject({ identifyOtpValue: '12345', acountDetails: { bankName: 'Kotak', acountNumber: '0123456789' } });
    expect(Number(data.loanDetails.emi)).toBeCloseTo(payment(1000, 12), 6);
  });

  it('adds a wizard\'s step when a rule shows it', async () => {
    const page = await open('derived/it-wizard-visibility');
    const steps = () => page.locator('.wizard-progress li').count();
    expect(await steps()).toBe(2);
    await page.getByLabel('Text Input', { exact: true }).fill('a');
    expect(await steps()).toBe(3);
  });

  it('holds a wizard on a step that is wrong', async () => {
    const page = await open('derived/it-wizard-validation');
    await press(page, 'Next');
    await page.locator('.form-error-summary').waitFor();
    expect(await page.locator('.form-error').allTextContents()).toEqual(['required', 'hello, please put a date']);
    await page.getByRole('spinbutton').fill('1');
    await page.locator('[type=date]:visible').fill('2030-01-01');
    await press(page, 'Next');
    await page.getByLabel('Item 1').waitFor();
  });

  it('lets a fragment\'s handler reach its field by the host\'s path', async () => {
    const page = await open('derived/it-fragment-container-rules');
    expect(await formData(page)).toEqual({ fragmentwithrules: { fragmenttextinput: 'from-placeholder' } });
  });
});
