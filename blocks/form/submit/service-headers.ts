import { create } from '../view/dom.ts';
import type { FormView } from '../view/types.ts';

/** Sets the honeypot, and gives the function that makes the headers which only the submission service is sent. */
export function prepareHeaders({ block, element, root }: FormView, page: string): () => Record<string, string> {
  // Autofill and screen readers pass over what is hidden. With no name and no owner, it is no field of the form's.
  const honeypot = create('input', { hidden: true, form: '' });
  block.append.call(element, honeypot);
  return () => ({
    'formwork-honeypot': `${honeypot.value.length}`,
    'formwork-elapsed': `${performance.now()}`,
    'formwork-page': page,
    'formwork-language': encodeURI(root.context.lang ?? ''),
  });
}
