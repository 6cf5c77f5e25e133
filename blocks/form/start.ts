import type { Report } from './definition/problems.ts';
import type { FieldDefinition, FormDefinition } from './definition/types.ts';
import { flatten } from './definition/values.ts';
import { loadMessages } from './messages/load.ts';
import { FormNode } from './model/node.ts';
import { browserHost } from './source/browser.ts';
import { endpointAddress } from './submit/address.ts';
import type * as Submit from './submit/index.ts';
import { componentsOf, loadComponents } from './view/components.ts';
import { createView } from './view/form-view.ts';
import type { FormView } from './view/types.ts';

export const views = new WeakMap<Element, FormView>();

const SUBMIT_PART = './parts/submit.js';

/** A browser remembers a failed import, so a visitor who was offline needs a new address to try again. */
const importSubmit = (): Promise<typeof Submit> => import('./submit/index.ts').catch(() => {
  const address = `${SUBMIT_PART}?${Date.now()}`;
  return import(address) as Promise<typeof Submit>;
});

const WORDLESS_COMPONENTS = /^(format|image|range|switch)/;

const drawsWords = (field: FieldDefinition): unknown => (
  (field.buttonType && !field.label) || [...componentsOf(field)].some((name) => !WORDLESS_COMPONENTS.test(name))
);

/** Builds a form's model and view, and puts it in the block. */
export async function startForm(block: HTMLElement, definition: FormDefinition, report: Report): Promise<void> {
  const { settings, lang = document.documentElement.lang } = definition;
  const fields = flatten(definition);
  if (!endpointAddress(definition) && fields.some(({ buttonType }) => buttonType === 'submit')) report('no-endpoint');
  const root = new FormNode(definition, { messages: {}, lang: lang || undefined, batch: (work) => work() });
  const isForeign = [lang, document.documentElement.lang].some((tag) => /^(?!en)./i.test(tag));
  // An English form that shows no built-in words yet fetches the site's own only with its controller.
  let loadingMessages: Promise<void> | undefined;
  const needMessages = (): Promise<void> => loadingMessages ??= loadMessages(root.context.messages, lang);
  // The rules would ask for these two in turn, a round trip each.
  if (fields.some(({ events }) => events)) ['parts/events', 'parts/submit'].forEach(browserHost.preload);
  const [decorate, ...extensions] = await Promise.all([
    loadComponents(fields, report),
    (isForeign || settings.draft || fields.some(drawsWords)) && needMessages(),
    isForeign && import('./extensions/language.ts'),
    // A flat English form is drawn without waiting for these, and gets them with its controller.
    (isForeign || fields.length > definition.items.length + 1) && import('./extensions/hints.ts'),
    settings.style && import('./extensions/style.ts'),
    definition.data && import('./extensions/data.ts'),
    fields.some(({ rules, events }) => rules ?? events) && import('./extensions/rules.ts'),
    // After the rules, which say what options a field has.
    (settings.prefill ?? fields.some((field) => field.properties?.prefill)) && import('./extensions/prefill.ts'),
    settings.draft && import('./extensions/draft/index.ts'),
  ]);

  let submission: Submit.Submission | undefined;
  const view = createView(root, block, decorate, async () => {
    if (submission) return submission;
    const [{ Submission }] = await Promise.all([importSubmit(), needMessages()]);
    return submission ??= new Submission(view, definition);
  });
  for (const extension of extensions) if (extension) await extension.extend(view, definition, report);
  views.set(block, view);
  view.element.append(...root.children.map(view.render));
  block.append(view.element);
  view.emit('ready');
}
