import type { FormNode } from '../model/node.ts';
import { create } from '../view/dom.ts';
import type { FieldView } from '../view/types.ts';
import { placeInOrder } from './shared/elements.ts';
import { standsAside, wrappersOf } from './shared/panels.ts';
import { followSections, type Section } from './shared/sections.ts';

type Item = Section<HTMLDetailsElement>;

export default function decorate(field: FieldView): void {
  const { node, form, wrapper } = field;
  const list = create('div', { class: 'form-accordion' });
  let items: Item[] = [];

  /** A repeat's Add button follows its last item. */
  function partsOf(child: FormNode): HTMLElement[] {
    const frames = items.filter((item) => item.node === child || item.node.parent === child).map(({ frame }) => frame);
    return child.isRepeat || standsAside(child) ? [...frames, ...wrappersOf(form, [child])] : frames;
  }

  function openFirst(): void {
    const first = items.find(({ isShown }) => isShown);
    for (const item of items) item.frame.open = item === first;
  }

  wrapper.prepend(list);
  followSections(field, {
    frame: (heading, content) => create('details', {}, create('summary', {}, ...heading), content),
    arrange(sections) {
      items = sections;
      for (const { frame, isShown } of items) frame.hidden = !isShown;
      placeInOrder(list, node.children.flatMap(partsOf));
    },
    open: ({ frame }) => frame.open = true,
  });
  field.paint.reset = openFirst;
  openFirst();
}
