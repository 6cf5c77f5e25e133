// These run in the page, so each stands alone.

/**
 * Finds what is shown by its words (a label's control, or else a button, link or option) and describes it.
 * `action` is `point` to bring it into view, or `focus`.
 */
export function inspect(kind, words, action) {
  const selector = kind === 'field' ? 'main label' : 'main :is(button, a, [role=option])';
  const named = [...document.querySelectorAll(selector)].find((one) => {
    const text = (one.ariaLabel ?? one.textContent).trim();
    return one.checkVisibility() && (text.startsWith(words) || (kind !== 'field' && text.endsWith(words)));
  });
  const element = kind === 'field' ? named?.control : named;
  if (!element) return null;
  if (action) element.scrollIntoView({ block: 'center', behavior: 'instant' });
  if (action === 'focus') element.focus();
  const { left, top, width, height } = element.getClientRects()[0] ?? {};
  const shown = (part) => [...element.closest('.field-wrapper')?.querySelectorAll(part) ?? []]
    .filter((one) => one.checkVisibility()).map((one) => one.textContent).join(' ');
  return {
    centre: { x: Math.round(left + width / 2), y: Math.round(top + height / 2) },
    top: Math.round(top),
    value: element.value,
    checked: element.checked,
    hasFocus: element === document.activeElement,
    isInvalid: element.getAttribute('aria-invalid') === 'true',
    error: shown('.form-error'),
    help: shown('.field-help'),
  };
}

export const shownTexts = (selector) => [...document.querySelectorAll(selector)]
  .filter((one) => one.checkVisibility()).map((one) => one.textContent.trim());

export const nextFrame = () => new Promise((resolve) => requestAnimationFrame(resolve));

/** Puts text in a box outside the form and selects it, ready to be copied. */
export function offerText(text) {
  const box = Object.assign(document.createElement('textarea'), { value: text });
  box.style.cssText = 'position: fixed; top: 0';
  box.addEventListener('blur', () => setTimeout(() => box.remove()));
  document.body.append(box);
  box.focus();
  box.select();
}

/** A real file would get its type from this machine, and the cases need the types that other systems give. */
export function chooseFile(name, type) {
  const transfer = new DataTransfer();
  transfer.items.add(new File(['a,b\n1,2\n'], name, { type }));
  const input = document.querySelector('main [type=file]');
  input.files = transfer.files;
  for (const event of ['input', 'change']) input.dispatchEvent(new Event(event, { bubbles: true }));
}
