import { coerce, isSame } from '../model/coerce.ts';
import type { FormNode } from '../model/node.ts';
import { create } from './dom.ts';
import { paintAttributes, renderField } from './field.ts';
import { createMessage, FAILURES } from './notice.ts';
import type { Component, Controller, FieldView, FormView } from './types.ts';

/** Passes what the visitor does to the model. */
function listen({ element, fields, controller: loadController, act }: FormView): void {
  const on = (type: string, handle: (field: FieldView, event: Event) => unknown): void => {
    element.addEventListener(type, (event) => {
      const wrapper = event.target instanceof Element && event.target.closest('.field-wrapper');
      const field = wrapper && fields.get(wrapper);
      if (field && field.read) handle(field, event);
    });
  };
  for (const type of ['input', 'change']) on(type, ({ node, read }) => node.set('value', read?.()));
  // A failure to load is not worth a word yet: submitting tries again.
  for (const type of ['focusin', 'focusout']) {
    on(type, (field, event) => loadController().then((controller) => controller.moveFocus(field, event), console.warn));
  }
  for (const type of ['submit', 'reset'] as const) {
    element.addEventListener(type, (event) => {
      event.preventDefault();
      act((controller) => controller[type]());
    });
  }
}

/** Keeps the page in step with the model. */
function follow({ root, fields, emit }: FormView): void {
  root.watch((node, change) => {
    const { state } = node;
    const isAnswer = change === 'value' && !(state.readOnly && state.rules?.value);
    for (const affected of change === 'enabled' || change === 'readOnly' ? node.all() : [node]) {
      const field = fields.get(affected);
      // Writing back what was just typed would move the caret.
      if (!field || (isAnswer && field.read && isSame(coerce(field.read(), state), state.value))) continue;
      field.paint[change]?.();
      if (change !== 'value') paintAttributes(field);
    }
    if (isAnswer) emit('change', { name: state.name, value: state.value });
  });
}

export function createView(
  root: FormNode,
  block: HTMLElement,
  decorate: Component,
  loadController: () => Promise<Controller>,
): FormView {
  const element = create('form', { novalidate: true });
  const fields: FormView['fields'] = new WeakMap();
  // A fragment's blocks are drawn before it joins the document.
  const ids = new Set([...block.closest('main')?.querySelectorAll('[id]') ?? []].map(({ id }) => id));
  let serial = 1;
  let notice: HTMLElement | undefined;

  const view: FormView = {
    root,
    block,
    element,
    fields,
    controller: loadController,
    render(node) {
      const field = renderField(node, view, decorate);
      fields.set(node, field).set(field.wrapper, field);
      return field.wrapper;
    },
    claimId(wanted) {
      let id = wanted;
      while (ids.has(id) || document.getElementById(id)) id = `${wanted}--${++serial}`;
      ids.add(id);
      return id;
    },
    discard(part) {
      for (const { id } of [part, ...part.querySelectorAll('[id]')]) ids.delete(id);
      part.remove();
    },
    act(action) {
      void loadController().then(action, () => {
        view.notify(createMessage('error', root.context.messages.notSent ?? FAILURES.notSent));
      });
    },
    notify(next) {
      notice?.remove();
      block.classList.remove('form-sent');
      // A field's name hides the form's own property of that name, so its methods come from elsewhere.
      if (next) block.prepend.call(element, next);
      (notice = next)?.focus();
    },
    emit: (name, detail) => block.dispatchEvent.call(
      element,
      new CustomEvent(`form:${name}`, { detail, bubbles: true, cancelable: name === 'submit' }),
    ),
  };
  follow(view);
  listen(view);
  return view;
}
