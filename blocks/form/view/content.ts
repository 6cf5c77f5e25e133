// The renderers of what takes no value: panels, buttons and text.
import { toText } from '../definition/values.ts';
import { create } from './dom.ts';
import { labelContent } from './rich-text.ts';
import type { FieldView } from './types.ts';

const BLOCKS = /^(p|[uo]l|h\d|blockquote)$/;
const WORDS: Record<string, string | undefined> = { submit: 'Submit', reset: 'Reset' };

export function renderPanel({ node, form, wrapper }: FieldView): void {
  for (const child of node.children) wrapper.append(form.render(child));
}

export function renderButton(field: FieldView): void {
  const { node: { state, context }, wrapper, id } = field;
  const { buttonType: type = 'button', name } = state;
  const button = create('button', { class: type === 'submit' ? 'button' : 'button secondary', type, id, name });
  field.control = button;
  field.inputs = [button];
  field.paint.label = () => {
    button.replaceChildren(...labelContent(state.label ?? context.messages[type] ?? WORDS[type] ?? name));
  };
  field.paint.words = field.paint.label;
  wrapper.append(button);
}

export function renderText({ node: { state }, wrapper, id, paint }: FieldView): void {
  let content: HTMLElement = wrapper.appendChild(create('p'));
  paint.value = () => {
    const nodes = labelContent({ value: toText(state.value), richText: state.richText });
    const hasBlocks = nodes.some((node) => node instanceof Element && BLOCKS.test(node.localName));
    const tag = hasBlocks ? 'div' : 'p';
    const next = create(state.fieldType === 'heading' ? 'h2' : tag, { id }, ...nodes);
    content.replaceWith(next);
    content = next;
  };
}
