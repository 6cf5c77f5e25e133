function readHash(): string {
  const hash = location.hash.slice(1);
  try {
    return decodeURIComponent(hash);
  } catch {
    return hash;
  }
}

/** Calls `reveal`, now and later, when the address's `#hash` names something in the block. */
export function onHashTarget(block: Element, reveal: (target: Element) => void): void {
  const revealTarget = (): Element | undefined => {
    const id = readHash();
    const target = id && block.querySelector(`#${CSS.escape(id)}`);
    if (!target) return undefined;
    reveal(target);
    return target;
  };
  revealTarget();
  window.addEventListener('hashchange', () => {
    const target = revealTarget();
    // A block inside this one may have yet to show the target.
    if (target) requestAnimationFrame(() => target.scrollIntoView());
  });
}

/** Calls the listener when the tab, item or dialog around an element closes. Scrolling away does not count. */
export function onHidden(element: Element, listener: () => void): void {
  const check = (): void => {
    if (!element.checkVisibility()) listener();
  };
  new IntersectionObserver(check).observe(element);
  new ResizeObserver(check).observe(element);
}
