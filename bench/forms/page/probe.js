// Times and checks any renderer from inside its page. It is the first script, so its clock covers every download.
import { nextTask, pause, settle, timeUntil } from './clock.js';
import { controlIn, enterText, expectNoProblems, findControl, isShown } from './controls.js';

const numberIn = (control) => parseFloat(control?.value ?? control?.textContent);

window.startProbe = ({ controls, nameAttribute }) => {
  const started = performance.now();
  const find = (key) => findControl(nameAttribute, key);

  /** Searching a large page takes longer than a fast edit, so it is done again only if the control is replaced. */
  function track(key) {
    let control = find(key);
    return () => control?.isConnected ? control : control = find(key);
  }

  function expectAll(keys, test, fault) {
    const rows = new Map();
    const found = new Map();
    for (const named of document.querySelectorAll(`main [${nameAttribute}]`)) {
      const name = named.getAttribute(nameAttribute).match(/\w+/g)?.at(-1);
      const row = rows.get(name) ?? 0;
      rows.set(name, row + 1);
      found.set(`${name}@${row}`, controlIn(named));
    }
    const wrong = keys.filter((key) => !test(found.get(key), key));
    if (wrong.length) throw new Error(`${wrong.length} fields are ${fault}, first ${wrong[0]}.`);
  }

  function expectValues(values) {
    expectAll(Object.keys(values), (control, key) => numberIn(control) === values[key], 'wrong');
  }

  /** Types, and times the wait for the awaited control to pass the test. */
  async function timeEdit(name, { source, text, awaited }, test) {
    find(source).focus();
    await settle();
    const [input, output] = [find(source), track(awaited)];
    if (test(output())) throw new Error(`The ${name} has its result before it starts.`);
    const start = performance.now();
    enterText(input, text);
    return timeUntil(name, start, () => test(output()));
  }

  const last = track(controls.at(-1));
  const hidden = new Set();
  const expectVisibility = () => expectAll(controls, (control, key) => isShown(control) !== hidden.has(key), 'missing');

  // A timer leaves the processor to the downloads. Every field is checked in the task that stops the clock.
  const rendered = timeUntil('render', started, () => isShown(last()), pause).then((renderMs) => {
    expectVisibility();
    return renderMs;
  });

  window.probe = {
    async load(values) {
      const renderMs = await rendered;
      if (!crossOriginIsolated) throw new Error('The page has no fine clock.');
      const [key, value] = Object.entries(values).at(-1) ?? [];
      if (key) await timeUntil('first calculation', started, () => numberIn(find(key)) === value, pause);
      await settle();
      expectValues(values);
      expectNoProblems();
      return renderMs;
    },

    async enter() {
      find(controls[0]).focus();
      await settle();
    },

    async edit(edit) {
      const ms = await timeEdit('edit', edit, (control) => numberIn(control) === edit.values[edit.awaited]);
      expectValues(edit.values);
      return ms;
    },

    async hide(hide) {
      const ms = await timeEdit('hide', hide, (control) => !isShown(control));
      hidden.add(hide.awaited);
      expectVisibility();
      return ms;
    },

    async show(hide) {
      await timeEdit('show', { ...hide, text: 'show' }, isShown);
      hidden.delete(hide.awaited);
      expectVisibility();
    },

    /** Adds a row to Formwork's repeat and removes it, by its buttons. */
    async churn(cycles) {
      const total = numberIn(last());
      const press = async (selector, test) => {
        [...document.querySelectorAll(selector)].at(-1).click();
        await nextTask();
        if (!test(numberIn(last()))) throw new Error(`The total is wrong after ${selector}.`);
      };
      for (let cycle = 0; cycle < cycles; cycle += 1) {
        await press('button.add', (now) => now === total + numberIn(find('amount@0')));
        await press('button.remove', (now) => now === total);
      }
      await settle();
    },
  };
};
