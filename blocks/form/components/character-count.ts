import { toText } from '../definition/values.ts';
import { countCharacters } from '../model/characters.ts';
import { speaker } from '../model/messages.ts';
import { create } from '../view/dom.ts';
import type { FieldView } from '../view/types.ts';
import { createAnnouncer } from './shared/elements.ts';
import { afterPaint, followValue } from './shared/painting.ts';

const WORDS = {
  charactersUsed: 'Characters: ${0}',
  charactersLeft: 'Characters left: ${0}',
  charactersOver: 'Characters too many: ${0}',
};

/** Milliseconds without typing, after which the count is said aloud. */
const PAUSE = 1000;

export default function decorate(field: FieldView): void {
  const { node, control, wrapper } = field;
  const say = speaker(node, WORDS);
  const count = create('div', { class: 'form-count' });
  const announcer = createAnnouncer();
  let timer: number | undefined;

  function show(): void {
    const { value, maxLength } = node.state;
    const length = countCharacters(toText(value));
    const left = (maxLength ?? Infinity) - length;
    count.textContent = maxLength === undefined
      ? say('charactersUsed', length)
      : say(left < 0 ? 'charactersOver' : 'charactersLeft', Math.abs(left));
    count.toggleAttribute('data-over', left < 0);
  }

  for (const type of ['focus', 'input', 'blur']) {
    control.addEventListener(type, () => {
      clearTimeout(timer);
      if (type === 'blur') announcer.textContent = '';
      else timer = window.setTimeout(() => announcer.textContent = count.textContent, PAUSE);
    });
  }
  wrapper.append(count, announcer);
  followValue(field, show);
  afterPaint(field, 'maxLength', show);
  afterPaint(field, 'words', show);
}
