/** What stands before and after a block on a decorated page, in its own section or the next one. */
export function neighboursOf(block: Element): [before?: Element, after?: Element] {
  const content = [...block.closest('main')?.querySelectorAll(':scope > div > div > *') ?? []];
  const index = content.indexOf(block);
  return index < 0 ? [] : [content[index - 1], content[index + 1]];
}
