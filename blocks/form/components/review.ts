import { isRecord, toList, toText } from '../definition/values.ts';
import { writeDate } from '../locale/dates.ts';
import { localeOf, speaker } from '../model/messages.ts';
import type { FormNode } from '../model/node.ts';
import { create } from '../view/dom.ts';
import { focusNode } from '../view/focus.ts';
import { labelText } from '../view/rich-text.ts';
import type { FieldView } from '../view/types.ts';
import { seenAndHeard } from './shared/elements.ts';
import { coalesce, isLocked, whenLaidOut } from './shared/painting.ts';

const WORDS = {
  change: 'Change',
  changeAnswer: 'Change ${0}',
  changeInGroup: 'Change ${0} in ${1}',
  reviewInstance: '${0} ${1}',
  unanswered: 'Not answered',
  ticked: 'Yes',
  unticked: 'No',
};

/** Of one length, so that it does not give away the password's. */
const MASK = '••••••••';
const NO_ANSWER = /^(button|plain-text|heading|image|hidden)$/;

function describeItem(item: unknown, node: FormNode): string {
  const { enum: options, enumNames, fieldType } = node.state;
  const text = toText(isRecord(item) ? item.name : item);
  if (options) return labelText(enumNames?.[options.map(String).indexOf(text)]) || text;
  return (fieldType.startsWith('date') ? writeDate(text, localeOf(node)) : undefined) ?? text;
}

/** A field's answer as a person would read it, with a line for each item. Empty if there is none. */
function answerOf({ node, display }: FieldView): string {
  const { value, fieldType, enum: options, ':type': component } = node.state;
  if (fieldType === 'password' || component === 'password') return value === undefined ? '' : MASK;
  if (display) return display();
  if (!/^(checkbox|radio)$/.test(fieldType)) return toList(value).map((item) => describeItem(item, node)).join('\n');
  return speaker(node, WORDS)(toText(value) === String(options?.[0]) ? 'ticked' : 'unticked');
}

export default function decorate({ node: review, form, wrapper, paint }: FieldView): void {
  const say = speaker(review, WORDS);
  const list = create('div', { class: 'form-review' });
  const answers = new Map<FormNode, () => void>();
  let isStale = true;

  function titleOf({ state, parent, index }: FormNode): string {
    const title = labelText(state.label).replace(/[\s:*]+$/, '') || (state.items ? '' : state.name ?? '');
    return parent?.isRepeat ? say('reviewInstance', title, index + 1).trim() : title;
  }

  function drawChange(node: FormNode, id: string, group: string): HTMLElement {
    const heard = say(group ? 'changeInGroup' : 'changeAnswer', titleOf(node), group);
    const link = create('a', { href: `#${id}` }, ...seenAndHeard(say('change'), heard));
    link.addEventListener('click', (event) => {
      event.preventDefault();
      focusNode(form, node);
    });
    return create('dd', { class: 'form-review-change' }, link);
  }

  function drawRow(field: FieldView, group: string): HTMLElement {
    const { node, id } = field;
    const answer = create('dd', { dir: 'auto' });
    const show = (): void => {
      const text = answerOf(field);
      answer.textContent = text || say('unanswered');
      answer.classList.toggle('form-unanswered', !text);
    };
    show();
    answers.set(node, show);
    const change = isLocked(node) ? '' : drawChange(node, id, group);
    return create('div', {}, create('dt', {}, titleOf(node)), answer, change);
  }

  /** Draws a panel's answers into an element, and gives false once it has come to the review itself. */
  function drawPanel(panel: FormNode, into: HTMLElement, group: string): boolean {
    return panel.children.every((node) => {
      if (node === review) return false;
      const field = form.fields.get(node);
      const { visible, fieldType, items, ':type': component } = node.state;
      if (!field || visible === false || NO_ANSWER.test(fieldType) || component === 'toggleablelink') return true;
      if (items) return drawGroup(node, into, group);
      const rows = into.lastChild instanceof HTMLDListElement ? into.lastChild : into.appendChild(create('dl'));
      rows.append(drawRow(field, group));
      return true;
    });
  }

  function drawGroup(panel: FormNode, into: HTMLElement, outer: string): boolean {
    const isLayout = !panel.parent?.isRepeat && /wizard|tabs|accordion/.test(panel.state[':type'] ?? '');
    const title = isLayout || panel.state.label?.visible === false ? '' : titleOf(panel);
    if (!title) return drawPanel(panel, into, outer);
    const group = create('div', { role: 'group', 'aria-label': title }, create('p', { 'aria-hidden': 'true' }, title));
    const goesOn = drawPanel(panel, group, title);
    if (group.children.length > 1) into.append(group);
    return goesOn;
  }

  /** Out of sight, as on a later step, it does no work. */
  function refresh(): void {
    if (!isStale || !list.checkVisibility()) return;
    isStale = false;
    answers.clear();
    list.replaceChildren();
    drawPanel(form.root, list, '');
  }

  const refreshSoon = coalesce(refresh);
  function redraw(): void {
    isStale = true;
    refreshSoon();
  }

  form.root.watch((node, change) => {
    if (/^(value|displayValue|enum|enumNames)$/.test(change)) {
      answers.get(node)?.();
    } else if (/^(visible|instances|label|enabled|readOnly)$/.test(change)) {
      redraw();
    }
  });
  paint.words = redraw;
  form.block.addEventListener('form:step', refreshSoon);
  wrapper.append(list);
  refreshSoon();
  whenLaidOut(list, () => requestAnimationFrame(refresh));
}
