// Which steps of a wizard lie ahead.
import type { FormNode } from '../../model/node.ts';

const wordsIn = (rule: unknown): string[] => JSON.stringify(rule).match(/[^\s"'.,:()[\]{}=!<>&|*+]+/g) ?? [];

/** Whether an answer that is still to come, on this step or a later one, may add or remove a step. */
export function isCountOpen(steps: FormNode[], current: FormNode): boolean {
  const ahead = steps.slice(steps.indexOf(current));
  const asked = new Set(ahead.slice(1).flatMap(({ definition }) => wordsIn(definition.rules?.visible ?? '')));
  const decides = ({ state }: FormNode): boolean => !state.items && asked.has(state.name ?? '');
  return asked.size > 0 && ahead.some((step) => step.all().some(decides));
}

/** A trip back from a review, to change an answer. */
export interface Detour {
  review: FormNode;
  /** What was on show when the visitor left the review. */
  seen: Set<FormNode>;
}

export const startDetour = (review: FormNode, wizard: FormNode): Detour => (
  { review, seen: new Set(wizard.all().filter(({ isShown }) => isShown)) }
);

/** The first of the later steps that now asks something new, or else the review. */
export function nextOnDetour({ review, seen }: Detour, later: FormNode[]): FormNode | undefined {
  const isOwed = ({ state }: FormNode): boolean => state.required === true && state.value === undefined && !state.items;
  const isNew = (node: FormNode): boolean => node.isShown && (!seen.has(node) || isOwed(node));
  return later.find((step) => step === review || step.all().some(isNew));
}
