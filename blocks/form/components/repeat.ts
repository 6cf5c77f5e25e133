import { addInstance, canAdd, canRemove, removeInstance } from '../model/instances.ts';
import { speaker } from '../model/messages.ts';
import type { FormNode } from '../model/node.ts';
import { create, setAttributes } from '../view/dom.ts';
import { focusNode } from '../view/focus.ts';
import { labelText } from '../view/rich-text.ts';
import type { FieldView } from '../view/types.ts';

const WORDS = {
  add: 'Add ${0}',
  remove: 'Remove',
  removeInstance: 'Remove ${0} ${1}',
  removed: 'Removed ${0} ${1}',
  instance: 'item',
};

interface Drawn {
  wrapper: HTMLElement;
  remove: HTMLButtonElement;
  number: HTMLElement;
}

export default function decorate(field: FieldView): void {
  const { node, form, wrapper } = field;
  const say = speaker(node, WORDS);
  const title = labelText(node.definition.items?.[0]?.label) || say('instance');
  const add = create('button', { type: 'button', class: 'button secondary add' }, say('add', title));
  const status = create('p', { class: 'form-status', role: 'status' });
  const actions = create('div', { class: 'repeat-actions' }, add, status);
  const drawn = new Map<FormNode, Drawn>();

  function draw(instance: FormNode): Drawn {
    const element = form.fields.get(instance)?.wrapper ?? form.render(instance);
    const remove = create('button', { type: 'button', class: 'remove' }, say('remove'));
    const number = create('span');
    remove.addEventListener('click', () => {
      const { index } = instance;
      removeInstance(node, index);
      status.textContent = say('removed', title, index + 1);
      const neighbour = node.children[index];
      if (neighbour) focusNode(form, neighbour);
      else add.focus();
    });
    element.append(remove);
    const parts = { wrapper: element, remove, number };
    drawn.set(instance, parts);
    return parts;
  }

  function paint(): void {
    const isLocked = !node.isEnabled || node.isReadOnly;
    // A rule that hides every instance means to hide the repeat.
    const isHidden = node.children.length > 0 && node.children.every(({ state }) => state.visible === false);
    add.hidden = isLocked || isHidden || !canAdd(node);
    for (const [instance, { wrapper: element, remove, number }] of drawn) {
      const { index } = instance;
      remove.hidden = isLocked || !canRemove(node);
      if (element.dataset.index === String(index) && number.parentNode) continue;
      setAttributes(element, { 'data-repeatable': 'true', 'data-index': index });
      remove.ariaLabel = say('removeInstance', title, index + 1);
      number.textContent = ` ${index + 1}`;
      form.fields.get(instance)?.label?.append(number);
    }
  }

  function reconcile(): void {
    const wanted = new Set(node.children);
    for (const [instance, parts] of drawn) {
      if (wanted.has(instance)) continue;
      form.discard(parts.wrapper);
      drawn.delete(instance);
    }
    // Only new instances are placed, so the others keep their focus.
    let previous: Element | undefined;
    for (const instance of node.children) {
      const isNew = !drawn.has(instance);
      const { wrapper: element } = drawn.get(instance) ?? draw(instance);
      if (isNew && previous) previous.after(element);
      else if (isNew) wrapper.prepend(element);
      previous = element;
    }
    paint();
  }

  add.addEventListener('click', () => {
    const instance = addInstance(node);
    status.textContent = '';
    if (instance) focusNode(form, instance);
  });
  wrapper.append(actions);
  field.paint.instances = reconcile;
  field.paint.enabled = field.paint.readOnly = field.paint.minItems = field.paint.maxItems = paint;
  node.watch((changed, change) => {
    if (changed.parent === node && change === 'visible') paint();
  });
  reconcile();
}
