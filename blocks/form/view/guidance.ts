// What a form says of itself, apart from its questions.
import type { FieldDefinition } from '../definition/types.ts';
import { flatten } from '../definition/values.ts';
import { takesAnswer } from '../model/data.ts';
import { speaker } from '../model/messages.ts';
import type { FormNode } from '../model/node.ts';
import { questionOf } from '../model/validation.ts';
import { create } from './dom.ts';
import type { FormView } from './types.ts';

const WORDS = {
  requiredNote: 'Questions marked * must be answered.',
  revealed: 'Now also asked: ${0}',
};

const SETTLE_MS = 100;

export function explainAsterisk({ definition, root, element, wordPainters }: FormView): void {
  const mayBeMarked = ({ required, rules, label, items }: FieldDefinition): boolean => (
    (required === true || rules?.required !== undefined) && !items && label !== undefined && label.visible !== false
  );
  if (!flatten(definition).some(mayBeMarked)) return;
  const note = element.appendChild(create('p', { class: 'form-required-note' }));
  function paint(): void {
    note.textContent = speaker(root, WORDS)('requiredNote');
  }
  wordPainters.push(paint);
  paint();
}

/** A screen reader would pass over a question that an answer has just brought into sight. */
export function announceReveals({ root, block, element, fields }: FormView): void {
  const announcer = create('div', { class: 'form-unseen', 'aria-live': 'polite' });
  const revealed = new Set<FormNode>();

  function announce(): void {
    const questions = [...revealed].flatMap((node) => node.all()).filter((node) => (
      takesAnswer(node) && fields.get(node)?.wrapper.checkVisibility()
    ));
    const names = [...new Set(questions)].map(({ state }) => questionOf(state)).join(', ');
    announcer.textContent = names && speaker(root, WORDS)('revealed', names);
    revealed.clear();
  }

  block.append.call(element, announcer);
  root.watch((node, change, previous) => {
    if (change !== 'visible' || (previous !== false && node.state.visible !== false)) return;
    // One answer may reveal several, and the answer itself is to be heard first.
    if (revealed.size === 0) setTimeout(announce, SETTLE_MS);
    revealed.add(node);
  });
}
