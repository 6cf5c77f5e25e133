const documentOf = (block: Element): string => (
  block.closest('[data-fragment-path]')?.getAttribute('data-fragment-path') ?? location.pathname
);

/** The page or fragment that holds a block, and which of its forms that is, from 1. */
export function placeOf(block: Element): { page: string; position: number } {
  const page = documentOf(block);
  // A fragment may be shown twice, or outside `main`, and each copy counts its own forms.
  const copy = block.closest('[data-fragment-path]')?.parentElement ?? block.closest('main');
  const forms = [...copy?.querySelectorAll('div.form') ?? []];
  return { page, position: forms.filter((other) => documentOf(other) === page).indexOf(block) + 1 };
}
