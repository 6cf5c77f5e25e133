import { importData, shareValues } from '../model/import.ts';
import type { Extension } from '../view/types.ts';

/** Prefills the form, and again after a reset. */
export const extend: Extension = ({ root }, { data }, report) => {
  shareValues(root);
  for (const { state } of importData(root, data)) report('overfull', state.name);
  root.watch((node, change) => {
    if (node === root && change === 'reset') importData(root, data);
  });
};
