import type { Report } from './definition/problems.ts';
import type { FormDefinition } from './definition/types.ts';
import { flatten } from './definition/values.ts';
import { FormNode } from './model/node.ts';
import { endpointAddress } from './submit/address.ts';
import type * as Submit from './submit/index.ts';
import { loadComponents } from './view/components.ts';
import { createView } from './view/form-view.ts';
import type { FormView } from './view/types.ts';

export const views = new WeakMap<Element, FormView>();

const SUBMIT_PART = './parts/submit.js';

/** A browser remembers a failed import, so a visitor who was offline needs a new address to try again. */
const importSubmit = (): Promise<typeof Submit> => import('./submit/index.ts').catch(() => {
  const address = `${SUBMIT_PART}?${Date.now()}`;
  return import(address) as Promise<typeof Submit>;
});

/** Builds a form's model and view, and puts it in the block. */
export async function startForm(block: HTMLElement, definition: FormDefinition, report: Report): Promise<void> {
  const { settings, lang = document.documentElement.lang || undefined } = definition;
  const fields = flatten(definition);
  if (!endpointAddress(definition) && fields.some(({ buttonType }) => buttonType === 'submit')) report('no-endpoint');
  const [decorate, ...extensions] = await Promise.all([
    loadComponents(fields, report),
    settings.style && import('./extensions/style.ts'),
    definition.data && import('./extensions/data.ts'),
    fields.some(({ rules, events }) => rules ?? events) && import('./extensions/rules.ts'),
  ]);

  const root = new FormNode(definition, { messages: {}, lang, batch: (work) => work() });
  let submission: Submit.Submission | undefined;
  const view = createView(root, block, decorate, async () => {
    if (submission) return submission;
    const { Submission } = await importSubmit();
    return submission ??= new Submission(view, definition);
  });
  for (const extension of extensions) if (extension) await extension.extend(view, definition, report);
  views.set(block, view);
  view.element.append(...root.children.map(view.render));
  block.append(view.element);
  view.emit('ready');
}
