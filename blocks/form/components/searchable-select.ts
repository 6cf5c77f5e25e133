import { toText } from '../definition/values.ts';
import { speaker } from '../model/messages.ts';
import { create, setAttributes } from '../view/dom.ts';
import type { FieldView } from '../view/types.ts';
import { createAnnouncer, isComposing } from './shared/elements.ts';
import { createListbox } from './shared/listbox.ts';
import { afterPaint, followWords, isLocked } from './shared/painting.ts';
import { createSearch, type Search } from './shared/search.ts';

const WORDS = {
  suggestions: 'Suggestions',
  matchCount: 'Matches: ${0}',
  noMatches: 'Nothing matches',
};

/** An editable combobox in front of the `<select>`, which still holds the options and the choice. */
export default function decorate(field: FieldView): void {
  const { node, form, id, control, paint } = field;
  if (!(control instanceof HTMLSelectElement)) throw new TypeError('A searchable select needs a drop-down field.');
  if (control.multiple) return;
  const select = control;
  const { state } = node;
  const say = speaker(node, WORDS);
  const input = create('input', {
    type: 'text',
    id: form.claimId(`${id}-search`),
    role: 'combobox',
    'aria-autocomplete': 'list',
    spellcheck: 'false',
  });
  const list = createListbox(input, form.claimId(`${id}-options`), choose);
  const status = createAnnouncer();
  let search: Search<HTMLOptionElement> | undefined;
  let isTyping = false;

  // Scripts may change the options at any time, so they are read again on each visit.
  function searchOptions(): Search<HTMLOptionElement> {
    search ??= createSearch([...select.options].filter(({ value, disabled }) => value && !disabled));
    return search;
  }

  const chosen = (): HTMLOptionElement | undefined => select.value ? select.selectedOptions[0] : undefined;

  function close(): void {
    list.close();
    status.textContent = '';
    status.className = 'form-unseen';
  }

  function open(): void {
    const matches = searchOptions().find(isTyping ? input.value : '');
    list.open(matches, isTyping ? undefined : chosen());
    status.textContent = matches.length ? say('matchCount', matches.length) : say('noMatches');
    status.className = matches.length ? 'form-unseen' : 'form-no-matches';
  }

  function show(): void {
    isTyping = false;
    input.value = chosen()?.text ?? toText(state.value);
    close();
  }

  function choose(option?: HTMLOptionElement): void {
    select.value = option?.value ?? '';
    for (const type of ['input', 'change']) select.dispatchEvent(new Event(type, { bubbles: true }));
  }

  /** Takes what was typed as a choice. Text that names no option stays as the value, to fail validation. */
  function settle(): void {
    if (!isTyping) {
      close();
      return;
    }
    const text = input.value.trim();
    const option = text ? searchOptions().identify(text) : undefined;
    choose(option);
    if (option || !text) return;
    node.set('enforceEnum', true);
    node.set('value', text);
  }

  input.addEventListener('keydown', (event) => {
    const { key, altKey } = event;
    const wasOpen = list.isOpen();
    if (isComposing(event) || input.readOnly) return;
    if (key === 'ArrowDown' || key === 'ArrowUp') {
      event.preventDefault();
      if (!wasOpen) open();
      if (!altKey && (wasOpen || !list.active())) list.move(key === 'ArrowDown' ? 1 : -1);
    } else if (key === 'Enter' || key === 'Tab') {
      if (key === 'Enter' && (wasOpen || isTyping)) event.preventDefault();
      if (list.active()) choose(list.active());
      settle();
    } else if (key === 'Escape' && (wasOpen || isTyping)) {
      // Or a dialog around the field would close too.
      event.preventDefault();
      show();
    }
  });
  input.addEventListener('input', (event) => {
    event.stopPropagation();
    isTyping = true;
    // Autofill types into a field that has no focus.
    if (input.matches(':focus')) open();
    else settle();
  });
  input.addEventListener('change', (event) => event.stopPropagation());
  input.addEventListener('click', () => {
    if (list.isOpen() || input.readOnly) return;
    if (!isTyping) input.select();
    open();
  });
  input.addEventListener('blur', () => {
    if (document.activeElement !== input) settle();
    search = undefined;
  });
  select.addEventListener('focus', () => input.focus());
  select.addEventListener('change', () => {
    node.set('value', select.value);
    show();
  });

  followWords(field, () => {
    list.element.ariaLabel = say('suggestions');
  });
  setAttributes(select, { class: 'form-unseen', tabindex: -1, 'aria-hidden': 'true' });
  select.before(create('div', { class: 'form-combobox' }, input, list.element, status));
  field.control = input;
  field.inputs = [input, select];
  afterPaint(field, 'value', show);
  paint.reset = show;
  for (const change of ['enum', 'enumNames'] as const) {
    afterPaint(field, change, () => {
      search = undefined;
      if (isTyping) open();
      else show();
    });
  }
  paint.attributes = () => {
    const { placeholder, autocomplete = 'off' } = state;
    setAttributes(input, { placeholder, autocomplete, disabled: !node.isEnabled, readonly: node.isReadOnly });
    if (isLocked(node)) show();
  };
}
