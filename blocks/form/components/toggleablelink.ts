import { toList } from '../definition/values.ts';
import { speaker } from '../model/messages.ts';
import { create, safeAddress } from '../view/dom.ts';
import { labelText } from '../view/rich-text.ts';
import type { FieldView } from '../view/types.ts';
import { seenAndHeard } from './shared/elements.ts';
import { isLocked } from './shared/painting.ts';

const WORDS = {
  linkInNewTab: '${0} (opens in a new tab)',
  linkOpened: 'Opened',
};

/** Draws a checkbox group's options as links. Its value lists those that have been opened. */
export default function decorate(field: FieldView): void {
  const { node, form, wrapper, paint } = field;
  const { state } = node;
  const say = speaker(node, WORDS);
  const list = create('ul', { class: 'form-links' });
  const marks = new Map<HTMLElement, string>();

  function drawLink(address: string, index: number): HTMLElement {
    const name = labelText(state.enumNames?.[index]) || address;
    const href = safeAddress(address);
    if (!href) return create('li', {}, name);
    const words = seenAndHeard(name, say('linkInNewTab', name));
    const link = create('a', { href, target: '_blank', rel: 'noopener' }, ...words);
    const mark = create('span', { class: 'form-link-opened' }, say('linkOpened'));
    // A link opened from its context menu fires no click.
    for (const type of ['click', 'auxclick', 'contextmenu']) {
      link.addEventListener(type, () => {
        if (!isLocked(node)) node.set('value', [...new Set([...toList(state.value), address])]);
      });
    }
    marks.set(mark, address);
    return create('li', {}, link, mark);
  }

  function show(): void {
    for (const [mark, address] of marks) mark.hidden = !toList(state.value).includes(address);
  }

  function drawLinks(): void {
    marks.clear();
    list.replaceChildren(...state.enum?.map(String).map(drawLink) ?? []);
    show();
  }

  Object.assign(paint, { value: show, enum: drawLinks, enumNames: drawLinks, words: drawLinks });
  for (const option of wrapper.querySelectorAll('.checkbox-wrapper')) form.discard(option);
  field.inputs = [];
  field.read = undefined;
  wrapper.append(list);
  drawLinks();
}
