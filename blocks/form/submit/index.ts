// Checking and sending. Nothing here is needed to draw a form, so it loads when the visitor first enters one.
import { getMetadata } from '../../../scripts/aem.js';
import type { FormDefinition } from '../definition/types.ts';
import { isRecord, toText } from '../definition/values.ts';
import { exportData, type Data } from '../model/data.ts';
import type { SubmitOptions } from '../model/events/host.ts';
import { speaker } from '../model/messages.ts';
import type { FormNode } from '../model/node.ts';
import { reset } from '../model/reset.ts';
import { check, clearErrorsWhenRight, validate } from '../model/validation.ts';
import { safeAddress } from '../view/dom.ts';
import { createMessage, FAILURES } from '../view/notice.ts';
import { richText } from '../view/rich-text.ts';
import { showSummary } from '../view/summary.ts';
import type { Controller, FieldView, FormView } from '../view/types.ts';
import { findEndpoint, type Endpoint } from './endpoint.ts';
import { markFieldErrors } from './field-errors.ts';
import { addLateHints } from './late-hints.ts';
import { createHoneypot, serviceHeaders } from './service-headers.ts';
import { send, type Reply, type Send } from './transport.ts';

const WORDS = {
  sent: 'Thank you. Your answers have been sent.',
  mailOpened: 'Your mail program should now be open. Attach any files, and send the message to finish.',
};

/** Half a date fires no input event, and neither does clearing it. */
function readDate(field?: FieldView): void {
  if (field?.control.matches('[type^=date], [type=time], [type=month], [type=week]')) {
    field.node.set('value', field.read?.());
  }
}

/** One set of answers, however often it is tried. */
interface Attempt {
  answers: string;
  key: string;
  isAccepted?: boolean;
}

/** How a form's own handlers take part. */
interface Hooks {
  checked: (invalid: FormNode[]) => void;
  sending: (data: Data) => void;
  /** Gives whether a handler shows the outcome in the usual one's place. */
  answered: (isAccepted: boolean, reply: Reply, outcomes: SubmitOptions['outcomes']) => boolean;
}

export class Submission implements Controller {
  hooks?: Hooks;
  readonly #view: FormView;
  readonly #definition: FormDefinition;
  readonly #endpoint?: Endpoint;
  readonly #say;
  readonly #sender?: Promise<Send>;
  readonly #honeypot = createHoneypot();
  #attempt?: Attempt;
  #reply?: Reply;
  #isPressed = false;

  constructor(view: FormView, definition: FormDefinition) {
    this.#view = view;
    this.#definition = definition;
    this.#endpoint = findEndpoint(definition, view.block);
    this.#say = speaker(view.root, { ...FAILURES, ...WORDS });
    const { captcha = getMetadata('captcha'), uploads } = definition.settings;
    if (captcha || uploads) {
      this.#sender = import('./sender.ts').then((part) => part.default(view, definition, captcha)).catch(() => send);
    }
    addLateHints(view, definition);
    clearErrorsWhenRight(view.root);
    view.block.addEventListener('mousedown', ({ target }) => {
      // Focus moves straight after this event. A select's list swallows the end of the press.
      this.#isPressed = !(target instanceof HTMLSelectElement);
      setTimeout(() => this.#isPressed = false);
    });
    view.root.watch((node, change) => {
      if (change !== 'reset' || node.parent) return;
      view.notify();
      this.#attempt = undefined;
    });
  }

  data(): Data {
    return exportData(this.#view.root, this.#definition.settings.hiddenValues === 'drop');
  }

  moveFocus(field: FieldView, event: Event): void {
    const { node, wrapper } = field;
    if (this.#endpoint?.servicePage) wrapper.append.call(this.#view.element, this.#honeypot);
    const isInside = (target: unknown): boolean => target instanceof Node && wrapper.contains(target);
    // Going to another window, or to a file dialog, is not leaving the field.
    if (event.type !== 'focusout' || isInside(document.activeElement)) return;
    if (event instanceof FocusEvent && isInside(event.relatedTarget)) return;
    readDate(field);
    const checkOnce = (): unknown => node.state.error ?? check(node);
    // A message that appeared during a click would push the pressed button out from under the pointer.
    if (this.#isPressed) addEventListener('mouseup', checkOnce, { once: true });
    else checkOnce();
  }

  reset(): void {
    reset(this.#view.root);
  }

  /** Marks every wrong field below a node, and gives them. */
  mark(node: FormNode): FormNode[] {
    for (const below of node.all()) readDate(this.#view.fields.get(below));
    const invalid = validate(node);
    this.hooks?.checked(invalid);
    return invalid;
  }

  validate(node: FormNode = this.#view.root): boolean {
    const view = this.#view;
    const invalid = this.mark(node);
    if (invalid.length) {
      showSummary(view, invalid);
      view.emit('error', { errors: invalid.map(({ state: { name, error } }) => ({ name, message: error })) });
    } else {
      view.notify();
    }
    return !invalid.length;
  }

  async submit({ data: given, isUnchecked, payload, outcomes }: SubmitOptions = {}): Promise<void> {
    const view = this.#view;
    const { block, root, emit } = view;
    if (block.matches('.form-sending, .form-sent') || (!isUnchecked && !this.validate())) return;
    const data = given ?? this.data();
    const attempt = this.#attemptAt(data);
    if (attempt.isAccepted || !emit('submit', { data })) return;

    block.classList.add('form-sending');
    this.hooks?.sending(data);
    const { settings, dialect } = this.#definition;
    const page = this.#endpoint?.servicePage;
    const headers = page ? serviceHeaders(page, this.#honeypot, root.context.lang) : {};
    const { key } = attempt;
    const sending = { ...settings, payload: payload ?? settings.payload, dialect, key, form: root, headers };
    const reply = await (await this.#sender ?? send)(data, this.#endpoint, sending);
    block.classList.remove('form-sending');

    // Only the visitor can send a mail, so the answers stay until they have.
    if (!reply) {
      view.notify(createMessage('success', this.#say('mailOpened')));
      return;
    }
    const isAccepted = attempt.isAccepted = reply.status >= 200 && reply.status < 300;
    this.#reply = reply;
    emit(isAccepted ? 'success' : 'error', { data, ...reply });
    if (this.hooks?.answered(isAccepted, reply, outcomes)) return;
    if (isAccepted) this.succeed();
    else this.fail();
  }

  succeed(): void {
    const view = this.#view;
    const body = this.#reply?.body;
    const fromAem = this.#endpoint?.isAem && isRecord(body) ? body : {};
    const { thankYou, redirect = thankYou ? '' : toText(fromAem.redirectUrl) } = this.#definition.settings;
    const thanks = thankYou ?? (toText(fromAem.thankYouMessage) || this.#say('sent'));
    view.notify(createMessage('success', ...richText(thanks)));
    view.block.classList.add('form-sent');
    if (safeAddress(redirect)) location.assign(redirect);
  }

  fail(reason = this.#reply?.reason ?? this.#say(this.#endpoint ? 'notSent' : 'unavailable')): void {
    const view = this.#view;
    const [invalid, others] = markFieldErrors(view.root, this.#reply?.body);
    if (invalid.length) showSummary(view, invalid, others);
    else view.notify(createMessage('error', [reason, ...others].join(' ')));
  }

  /** Other answers are another submission: under the old key a server would drop them as a repeat. */
  #attemptAt(data: Data): Attempt {
    const answers = JSON.stringify(data, (_, value: unknown) => (
      value instanceof File ? [value.name, value.size, value.lastModified] : value
    ));
    if (this.#attempt?.answers !== answers) {
      this.#attempt = { answers, key: crypto.getRandomValues(new Uint32Array(4)).join('-') };
    }
    return this.#attempt;
  }
}
