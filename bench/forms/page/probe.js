// Times and checks any renderer from inside its page. It is the first script, so its clock covers every download.

/** Longer than Form.io's debounce, so that one step's work is never billed to the next. */
const QUIET_MS = 300;
const TIMEOUT_MS = 60_000;
const CONTROL = 'input, select, .sd-expression';

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** The next task, without the 4 ms that a nested timer waits. */
function nextTask() {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(0);
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
  });
}

async function settle() {
  await pause(QUIET_MS);
  await new Promise((resolve) => requestIdleCallback(resolve, { timeout: 5000 }));
}

/** Milliseconds from `start` until the test passes and the page is laid out. */
async function timeUntil(name, start, test, wait = nextTask) {
  await Promise.resolve();
  while (!test()) {
    if (performance.now() - start > TIMEOUT_MS) throw new Error(`The ${name} never gave the right result.`);
    await wait();
  }
  document.documentElement.getBoundingClientRect();
  return performance.measure(name, { start, end: performance.now() }).duration;
}

function isShown(control) {
  // A styled checkbox hides its input.
  const box = control?.type === 'checkbox' ? control.parentElement : control;
  return Boolean(box?.checkVisibility({ visibilityProperty: true }) && box.offsetHeight);
}

const numberIn = (control) => parseFloat(control?.value ?? control?.textContent);

window.startProbe = ({ controls, nameAttribute }) => {
  const started = performance.now();
  const controlIn = (named) => named?.matches(CONTROL) ? named : named?.querySelector(CONTROL);

  function find(key) {
    const [name, row] = key.split('@');
    return controlIn(document.querySelectorAll(`[${nameAttribute}="${name}"], [${nameAttribute}$="[${name}]"]`)[row]);
  }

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
    input.value = text;
    input.dispatchEvent(new Event('input', { bubbles: true }));
    input.dispatchEvent(new Event('change', { bubbles: true }));
    return timeUntil(name, start, () => test(output()));
  }

  const last = track(controls.at(-1));
  const hidden = new Set();
  const expectVisibility = () => expectAll(controls, (control, key) => isShown(control) !== hidden.has(key), 'missing');

  // A timer leaves the processor to the downloads. Every field is checked in the task that stops the clock.
  const rendered = timeUntil('render', started, () => isShown(last()), pause).then((renderMs) => {
    expectVisibility();
    return { renderMs, loadMs: started + renderMs };
  });

  window.probe = {
    settle,
    isRendered: () => isShown(last()),

    async load(values) {
      const times = await rendered;
      if (!crossOriginIsolated) throw new Error('The page has no fine clock.');
      const [key, value] = Object.entries(values).at(-1) ?? [];
      if (key) await timeUntil('first calculation', started, () => numberIn(find(key)) === value, pause);
      await settle();
      expectValues(values);
      const problems = document.querySelector('.form-problems');
      if (problems) throw new Error(problems.textContent);
      return times;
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
