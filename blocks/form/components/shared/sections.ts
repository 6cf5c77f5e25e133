// A section is a tab or an accordion's item: a child of the panel, or one instance of a child that repeats.
import { speaker } from '../../model/messages.ts';
import type { FormNode } from '../../model/node.ts';
import { create } from '../../view/dom.ts';
import type { FieldView } from '../../view/types.ts';
import { afterPaint, followWords } from './painting.ts';
import { createErrorFlag, isVisible, standsAside, titleOf } from './panels.ts';

const WORDS = {
  section: 'Section',
  numberedSection: '${0} ${1}',
};

export interface Section<Frame> {
  node: FormNode;
  /** What the layout has drawn around it. */
  frame: Frame;
  title: HTMLElement;
  isShown: boolean;
}

export interface Layout<Frame> {
  /** Draws a section. The heading holds its title and its error flag, and is kept up to date. */
  frame: (heading: HTMLElement[], content: HTMLElement) => Frame;
  /** Puts the sections in order and hides those that are not shown. */
  arrange: (sections: Section<Frame>[]) => void;
  open: (section: Section<Frame>) => void;
}

function headingOf(node: FormNode): string {
  const say = speaker(node, WORDS);
  const title = titleOf(node);
  return title && !node.parent?.isRepeat ? title : say('numberedSection', title || say('section'), node.index + 1);
}

/** Keeps a layout in step with a panel's children. A repeat's wrapper is left with only its Add button. */
export function followSections<Frame>(field: FieldView, layout: Layout<Frame>): void {
  const { node: panel, form } = field;
  let sections = new Map<FormNode, Section<Frame>>();

  function draw(node: FormNode): Section<Frame> {
    const title = create('span');
    const frame = layout.frame([title, createErrorFlag(node)], form.fields.get(node)?.wrapper ?? create('div'));
    return { node, frame, title, isShown: true };
  }

  function paint(): void {
    const nodes = panel.children
      .filter((child) => !standsAside(child))
      .flatMap((child) => child.isRepeat ? child.children : child)
      // One change of a rule can tell of an instance that the repeat has yet to draw.
      .filter((node) => form.fields.has(node));
    sections = new Map(nodes.map((node) => [node, sections.get(node) ?? draw(node)]));
    for (const [node, section] of sections) {
      section.title.textContent = headingOf(node);
      section.isShown = isVisible(node) && (node.parent === panel || node.parent?.state.visible !== false);
    }
    layout.arrange([...sections.values()]);
  }

  function reveal(node: FormNode): void {
    const section = sections.get(node);
    if (section?.isShown) layout.open(section);
  }

  field.reveal = reveal;
  for (const child of panel.children) {
    const repeat = child.isRepeat && form.fields.get(child);
    if (!repeat) continue;
    repeat.reveal = reveal;
    afterPaint(repeat, 'instances', paint);
  }
  panel.watch((changed, change) => {
    if ((change === 'visible' || change === 'label') && (changed.parent === panel || sections.has(changed))) paint();
  });
  followWords(field, paint);
}
