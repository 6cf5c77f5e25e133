import { addInstance, canAdd, canRemove, removeInstance } from '../model/instances.ts';
import { speaker } from '../model/messages.ts';
import type { FormNode } from '../model/node.ts';
import { create, setAttributes } from '../view/dom.ts';
import { focusNode } from '../view/focus.ts';
import { labelText } from '../view/rich-text.ts';
import type { FieldView } from '../view/types.ts';
import { afterPaint, isLocked } from './shared/painting.ts';
import { isVisible, titleOf } from './shared/panels.ts';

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
  /** Writes the instance's position into its label and its button. */
  number: () => void;
}

export default function decorate(field: FieldView): void {
  const { node, form, wrapper } = field;
  const say = speaker(node, WORDS);
  const nameOf = (named: FormNode): string => titleOf(named) || titleOf(node) || say('instance');
  const add = create('button', { type: 'button', class: 'button secondary add' });
  const status = create('p', { class: 'form-status', role: 'status' });
  const actions = create('div', { class: 'repeat-actions' }, add, status);
  const drawn = new Map<FormNode, Drawn>();

  function removeByHand(instance: FormNode): void {
    const { index } = instance;
    removeInstance(node, index);
    status.textContent = say('removed', nameOf(instance), index + 1);
    const neighbour = node.children[index];
    if (neighbour) focusNode(form, neighbour);
    else add.focus();
  }

  function draw(instance: FormNode): Drawn {
    const element = form.fields.get(instance)?.wrapper ?? form.render(instance);
    const view = form.fields.get(instance);
    const remove = create('button', { type: 'button', class: 'remove' });
    const position = create('span');
    const number = (): void => {
      setAttributes(element, { 'data-repeatable': 'true', 'data-index': instance.index });
      remove.textContent = say('remove');
      remove.ariaLabel = say('removeInstance', nameOf(instance), instance.index + 1);
      position.textContent = ` ${instance.index + 1}`;
      view?.label?.append(position);
    };
    remove.addEventListener('click', () => removeByHand(instance));
    element.append(remove);
    if (view) {
      afterPaint(view, 'label', number);
      // A description is drawn last, and belongs with its control.
      afterPaint(view, 'attributes', () => {
        if (view.description?.previousSibling === remove) remove.before(view.description);
      });
    }
    const parts = { wrapper: element, remove, number };
    drawn.set(instance, parts);
    return parts;
  }

  function paint(): void {
    // Rules written on a repeating panel act on each instance, and so on the next one too.
    const isClosed = isLocked(node) || (node.children.length > 0 && node.children.every(isLocked));
    add.hidden = isClosed || !isVisible(node) || !canAdd(node);
    add.textContent = say('add', nameOf(node));
    for (const [instance, { wrapper: element, remove, number }] of drawn) {
      remove.hidden = isLocked(instance) || !canRemove(node);
      if (element.dataset.index !== String(instance.index)) number();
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
    const added = new Set(node.children.filter((instance) => !drawn.has(instance)).map((instance) => draw(instance)));
    let next: HTMLElement = actions;
    for (const instance of node.children.toReversed()) {
      const parts = drawn.get(instance);
      if (parts && added.has(parts)) next.before(parts.wrapper);
      next = parts?.wrapper ?? next;
    }
    paint();
  }

  add.addEventListener('click', () => {
    const instance = addInstance(node);
    status.textContent = '';
    if (instance) focusNode(form, instance);
  });
  wrapper.append(actions);
  field.paint.label = () => {
    const { label } = node.state;
    field.label?.remove();
    field.label = label?.value && label.visible !== false
      ? create('div', { class: 'field-label' }, labelText(label))
      : undefined;
    wrapper.prepend(field.label ?? '');
  };
  field.paint.instances = reconcile;
  field.paint.attributes = paint;
  field.paint.words = () => {
    for (const { number } of drawn.values()) number();
    paint();
  };
  node.watch((changed, change) => {
    if (changed.parent === node && /^(visible|enabled|readOnly)$/.test(change)) paint();
  });
  reconcile();
}
