import { createButton, createElement } from '../block-kit/elements.ts';
import type { BlockLog } from './blocks.ts';
import { createFormView } from './form-view.ts';
import { inspectForm, isForm } from './forms.ts';
import { formatMarkup } from './markup.ts';
import { canTryVersions, tryBlock } from './versions.ts';
import { codeBox, errorList, figures, milliseconds, refill, type View } from './widgets.ts';

/** Runs what a control does, and says how it went. */
type Attempt = (action: () => unknown, success?: string) => Promise<void>;

function versionForm(name: string, version: string | undefined, attempt: Attempt): HTMLElement {
  const input = createElement('input', { value: version, placeholder: `${name}-next or @branch`, spellcheck: 'false' });
  const label = createElement('label', {}, 'Version', input);
  const form = createElement('form', {}, label, createElement('button', {}, 'Try'));
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    void attempt(() => tryBlock(name, input.value.trim()));
  });
  return form;
}

function locate(element: HTMLElement): void {
  if (!element.isConnected) throw new Error('It is no longer on the page.');
  element.scrollIntoView();
  element.animate({ outline: ['4px solid #e0a63c', '4px solid transparent'] }, 2000);
}

function toolbar(blocks: BlockLog, id: number): HTMLElement {
  const { name, version } = blocks.get(id).timing();
  const outcome = createElement('p', { role: 'status' });
  const attempt: Attempt = async (action, success = '') => {
    outcome.textContent = '';
    try {
      await action();
      outcome.textContent = success;
    } catch (error) {
      outcome.textContent = error instanceof Error ? error.message : String(error);
    }
  };
  return createElement(
    'div',
    { class: 'toolbar' },
    createButton({}, () => attempt(() => locate(blocks.get(id).element)), 'Show on page'),
    createButton({}, () => attempt(() => blocks.reinit(blocks.get(id)), 'Loaded again.'), 'Load again'),
    canTryVersions() ? versionForm(name, version, attempt) : undefined,
    outcome,
  );
}

/** It goes by the block's id, since loading a block again gives it a new element and a new record. */
export function createBlockView(blocks: BlockLog, id: number): View {
  const facts = createElement('div');
  const [served, decorated] = [codeBox('Served markup'), codeBox('Decorated markup')];
  const form = isForm(blocks.get(id)) ? createFormView(() => inspectForm(blocks.get(id))) : undefined;
  const markup = createElement('div', { class: 'columns' }, served.element, decorated.element);
  served.code.textContent = blocks.get(id).served;
  return {
    element: createElement('div', {}, toolbar(blocks, id), facts, form?.element, markup),
    update() {
      const { element, status, duration, mutations, laterMutations, errors } = blocks.get(id).summary();
      refill(facts, figures([
        ['Status', element.isConnected || status === 'loading' ? status : `${status}, off the page`],
        ['Time', milliseconds(duration)],
        ['Mutations', String(mutations)],
        ['Later mutations', String(laterMutations)],
      ]), errors.length ? errorList(errors) : '');
      refill(decorated.code, formatMarkup(element));
      return form?.update();
    },
  };
}
