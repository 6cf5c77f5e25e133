import { create } from '../view/dom.ts';

/** Autofill and screen readers pass over what is hidden. With no name and no owner, it is no field of the form's. */
export const createHoneypot = (): HTMLInputElement => create('input', { hidden: true, form: '' });

/** What the submission service, and no other endpoint, is told beside the values. */
export const serviceHeaders = (page: string, honeypot: HTMLInputElement, lang = ''): Record<string, string> => ({
  'formwork-honeypot': `${honeypot.value.length}`,
  'formwork-elapsed': `${performance.now()}`,
  'formwork-page': page,
  'formwork-language': encodeURI(lang),
});
