import type { Inspection } from '../../blocks/form/extensions/diagnostics/inspect.ts';
import type * as Form from '../../blocks/form/form.js';
import type { BlockRecord } from './blocks.ts';

export type { Inspection };

export const isForm = ({ element }: BlockRecord): boolean => element.dataset.blockName === 'form';

export async function inspectForm(record: BlockRecord): Promise<Inspection> {
  if (!isForm(record)) throw new Error('That block is not a form.');
  // Only the script that drew a form knows it, and that may be a version on trial.
  const { getForm } = await import(`${record.path}.js`) as typeof Form;
  return (await getForm(record.element)).inspect();
}
