import { LIBRARY_FUNCTIONS } from '../../formula/common.ts';
import type { Engine } from './engine.ts';
import { calledNames } from './formulas.ts';

/** Gives an engine, before it starts, every table of functions that its form's formulas call. */
export async function loadLibraries({ authored, functions }: Engine): Promise<void> {
  const parts = await Promise.all([
    calledNames(authored).some((name) => LIBRARY_FUNCTIONS.includes(name)) && import('../../formula/library/index.ts'),
    authored.includes('"logic.') && import('../../formula/spreadsheet/essentials.ts'),
    authored.includes('"sheet.') && import('../../formula/spreadsheet/index.ts'),
  ]);
  for (const part of parts) for (const [name, run] of part ? part.library : []) functions.set(name, run);
}
