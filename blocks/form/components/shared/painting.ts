import type { FormNode } from '../../model/node.ts';
import type { FieldView } from '../../view/types.ts';

/** Whether the visitor may not change the field, by its own state or a panel's. */
export const isLocked = (node: FormNode): boolean => !node.isEnabled || node.isReadOnly;

/** Adds to what a field already redraws on a change. */
export function afterPaint({ paint }: FieldView, change: keyof FieldView['paint'], more: () => void): void {
  const base = paint[change];
  paint[change] = () => {
    base?.();
    more();
  };
}

/** Hears of every new value. `paint.value` does not run for those that the visitor enters. */
export function followValue(field: FieldView, show: () => void): void {
  afterPaint(field, 'value', show);
  field.node.watch((_, change) => {
    if (change === 'value') show();
  });
}

/** Draws the built-in words of a field now, and again if the site's own arrive later. */
export function followWords(field: FieldView, draw: () => void): void {
  afterPaint(field, 'words', draw);
  draw();
}

/** Gives a function that runs the work once, however often it is called before the current script ends. */
export function coalesce(work: () => void): () => void {
  let isQueued = false;
  return () => {
    if (isQueued) return;
    isQueued = true;
    queueMicrotask(() => {
      isQueued = false;
      work();
    });
  };
}

/** Calls back when an element joins the page, comes into or out of sight, or changes size. */
export function whenLaidOut(element: Element, callback: () => void): void {
  new ResizeObserver(callback).observe(element);
}
