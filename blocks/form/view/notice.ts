import { create } from './dom.ts';

export const FAILURES = {
  notSent: 'Your answers could not be sent. They are still here, so please try again.',
  unavailable: 'This form is not available. Please try again later.',
};

export const createMessage = (outcome: 'success' | 'error', ...content: (Node | string)[]): HTMLElement => create(
  'div',
  { class: `form-message ${outcome}-message`, role: outcome === 'error' ? 'alert' : 'status', tabindex: -1 },
  ...content,
);
