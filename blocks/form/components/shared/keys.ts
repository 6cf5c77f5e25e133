/** Hears of Enter where it would submit the form, unless something further in has dealt with it. */
export function onEnter(element: HTMLElement, handle: (event: KeyboardEvent) => void): void {
  element.addEventListener('keydown', (event) => {
    const { key, target, isComposing, defaultPrevented } = event;
    if (key !== 'Enter' || isComposing || defaultPrevented) return;
    if (target instanceof HTMLInputElement && !/file|color/.test(target.type)) handle(event);
  });
}
