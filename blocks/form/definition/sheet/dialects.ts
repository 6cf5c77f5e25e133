// How the sheets of other form blocks differ from the Form table. docs/form-sheets.md has this as a table.
import { isAddress } from '../cells.ts';
import type { Entry } from '../table/entry.ts';
import type { DialectName } from '../types.ts';
import {
  buttonsLast, camelNames, classes, confirmationPath, dropStrayFormat, dropUntyped, extraAsStyle, labelFromName,
  localOptions, onOffOptions, prefixedIds, replyBodies, submitValue, tickValues, withoutFieldSuffix, type Rewrite,
} from './rewrites.ts';

export interface Dialect {
  /** What turns its rows into those of a Form table, in order. */
  rewrites: Rewrite[];
  /** Where its own block posts, given the path of the sheet. */
  endpoint?: (path: string) => string;
  hiddenValues?: 'keep';
  /** Whether a link in the block's second row is the thank-you page, rather than the endpoint. */
  thanksInSecondRow?: boolean;
}

const typeOf = ({ text }: Entry): string => text('type')?.toLowerCase().replace(/\s+/g, '-') ?? 'text';
const isTick = (entry: Entry): boolean => /^(radio|checkbox|toggle)$/.test(typeOf(entry));

const ownPath = (path: string): string => path.replace(/\.json$/, '');

const LEGACY_HABITS = [
  classes((entry, style) => [`form-${typeOf(entry)}-wrapper`, style && `form-${style}`]),
  withoutFieldSuffix,
  dropStrayFormat,
];

export const DIALECTS: Record<DialectName, Dialect> = {
  formwork: { rewrites: [] },
  legacy: { rewrites: [extraAsStyle(() => true), ...LEGACY_HABITS], endpoint: ownPath },
  milo: { rewrites: [extraAsStyle(isAddress), ...LEGACY_HABITS], endpoint: ownPath, thanksInSecondRow: true },
  'collection-v1': {
    rewrites: [
      tickValues, labelFromName, prefixedIds, localOptions, confirmationPath, submitValue,
      // Our own `radio-wrapper` and `checkbox-wrapper` mean one option, so a group must not have them.
      classes((entry, style) => [
        !/^(radio|checkbox)$/.test(typeOf(entry)) && `${typeOf(entry)}-wrapper`, isTick(entry) && 'selection-wrapper', style,
      ]),
    ],
    endpoint: ownPath,
  },
  'collection-v2': {
    rewrites: [camelNames, buttonsLast, classes((entry, style) => ['form-field', `${typeOf(entry)}-field`, style])],
  },
  'adaptive-doc': {
    rewrites: [dropUntyped, localOptions],
    endpoint: (path) => `https://forms.adobe.com/adobe/forms/af/submit/${btoa(path)}`,
  },
  'af-flat': { rewrites: [onOffOptions, replyBodies], endpoint: ownPath, hiddenValues: 'keep' },
};
