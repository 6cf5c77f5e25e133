// How the probes find any renderer's controls.

const CONTROL = 'input, select, .sd-expression';

export const controlIn = (named) => named?.matches(CONTROL) ? named : named?.querySelector(CONTROL);

/** A key is `name@row`. */
export function findControl(nameAttribute, key) {
  const [name, row] = key.split('@');
  return controlIn(document.querySelectorAll(`[${nameAttribute}="${name}"], [${nameAttribute}$="[${name}]"]`)[row]);
}

export function isShown(element) {
  // A styled checkbox hides its input.
  const box = element?.type === 'checkbox' ? element.parentElement : element;
  return Boolean(box?.checkVisibility({ visibilityProperty: true }) && box.offsetHeight);
}

export function enterText(input, text) {
  input.value = text;
  input.dispatchEvent(new Event('input', { bubbles: true }));
  input.dispatchEvent(new Event('change', { bubbles: true }));
}

/** A form that Formwork reads with a Problem is not the form that the others draw. */
export function expectNoProblems() {
  const problems = document.querySelector('.form-problems');
  if (problems) throw new Error(problems.textContent);
}
