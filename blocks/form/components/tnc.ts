import { toList } from '../definition/values.ts';
import { speaker } from '../model/messages.ts';
import type { FormNode } from '../model/node.ts';
import { create, safeAddress } from '../view/dom.ts';
import type { FieldView } from '../view/types.ts';
import { createAnnouncer } from './shared/elements.ts';
import { afterPaint, whenLaidOut } from './shared/painting.ts';
import { isVisible, titleOf, wrappersOf } from './shared/panels.ts';

const WORDS = {
  terms: 'Terms and conditions',
  readTerms: 'Scroll to the end of the text before you agree.',
  openTerms: 'Open each link before you agree.',
};

/** Pixels. On a zoomed page the end of a scroll is not exact. */
const SLACK = 4;

const isApproval = ({ definition }: FormNode): boolean => (
  definition.fieldType === 'checkbox' && definition.enabled === false
);

const isAllOpened = ({ state }: FormNode): boolean => (state.enum ?? []).map(String)
  .every((address) => !safeAddress(address) || toList(state.value).includes(address));

export default function decorate(field: FieldView): void {
  const { node, form, wrapper } = field;
  const say = speaker(node, WORDS);
  const texts = node.children.filter(({ state }) => /^(plain-text|heading)$/.test(state.fieldType));
  const linkGroups = node.children.filter(({ state }) => state[':type'] === 'toggleablelink');
  const approvals = node.children.filter(isApproval);
  const content = create('div', {}, ...wrappersOf(form, texts));
  const scroller = create('div', { class: 'form-terms', role: 'group', tabindex: 0 }, content);
  const hint = createAnnouncer('form-terms-hint');
  let isWaiting = approvals.length > 0;

  function isScrolled(): boolean {
    const { scrollTop, clientHeight, scrollHeight } = scroller;
    return scroller.checkVisibility() && scrollTop + clientHeight >= scrollHeight - SLACK;
  }

  function nameScroller(): void {
    scroller.ariaLabel = titleOf(node) || say('terms');
  }

  function update(): void {
    const links = linkGroups.filter(isVisible);
    scroller.hidden = !texts.some(isVisible);
    if (isWaiting && (links.length ? links.every(isAllOpened) : scroller.hidden || isScrolled())) {
      isWaiting = false;
      for (const approval of approvals) approval.set('enabled', true);
    }
    const advice = isWaiting ? say(links.length ? 'openTerms' : 'readTerms') : '';
    if (hint.textContent !== advice) hint.textContent = advice;
  }

  wrapper.prepend(scroller, ...wrappersOf(form, linkGroups), hint);
  scroller.addEventListener('scroll', update);
  for (const element of [scroller, content]) whenLaidOut(element, () => requestAnimationFrame(update));
  node.watch((changed, change) => {
    if (changed.parent === node && /^(value|visible|enum)$/.test(change)) update();
  });
  afterPaint(field, 'label', nameScroller);
  field.paint.words = () => {
    nameScroller();
    update();
  };
  field.paint.reset = () => {
    for (const approval of approvals) approval.set('enabled', false);
    isWaiting = approvals.length > 0;
    scroller.scrollTop = 0;
    update();
  };
  // A disabled checkbox takes no focus, so a link to its error leads to what is still to be read.
  field.reveal = (child) => {
    if (!isWaiting || !approvals.includes(child)) return;
    const [links] = wrappersOf(form, linkGroups.filter(isVisible));
    (links?.querySelector('a') ?? scroller).focus();
  };
  update();
}
