import type { DialectName, Row } from '../types.ts';
import { toKey } from '../values.ts';

/** What the block around a sheet tells of it. */
export interface Surroundings {
  isInline: boolean;
  /** Whether a link to an endpoint follows the sheet's. */
  hasSecondLink: boolean;
}

/** Columns that only Adobe's document-based forms have. */
const ADAPTIVE_ONLY = /^((visible|value)expression|repeatable|optionnames|customtype|\w+errormessage)$/;

/** Columns that the block collection lacks, though its forks and Formwork's authors add them. */
const BEYOND_COLLECTION = /^(description|visible|min|max|step|pattern|accept|multiple|checked|readonly|action)$/;

/** Tells a sheet's dialect from its headers, and where those are alike from its rows and its block. */
export function detectDialect(header: Row, body: Row[], { isInline, hasSecondLink }: Surroundings): DialectName {
  const headers = header.cells.map(({ text }) => text);
  const keys = headers.map(toKey);
  const has = (pattern: RegExp): boolean => keys.some((key) => pattern.test(key));
  const holds = (key: string, pattern: RegExp): boolean => (
    body.some(({ cells }) => pattern.test(cells[keys.indexOf(key)]?.text ?? ''))
  );

  // With a space, that header is the Form table's.
  if (headers.some((text) => /^fieldtype$/i.test(text))) return 'af-flat';
  if (has(/^fieldtype$/)) return 'formwork';
  if (has(/^field$/)) {
    if (has(/^(extra|rules)$/)) return has(/^required$/) ? 'milo' : 'legacy';
    if (has(ADAPTIVE_ONLY) || has(/^fieldset$/)) return 'adaptive-doc';
    if (has(/^mandatory$/)) return 'legacy';
    if (has(/^conditional$/) || (headers.includes('field') && !holds('required', /^x$/i))) return 'collection-v2';
    return has(/^required$/) ? 'milo' : 'legacy';
  }
  if (!has(/^name$/) || !has(/^type$/) || (has(/^required$/) && !has(/^mandatory$/))) return 'formwork';
  if (has(ADAPTIVE_ONLY) || isInline) return 'adaptive-doc';
  if (hasSecondLink || holds('type', /^(confirmation|toggle)$/i)) return 'collection-v1';
  return has(BEYOND_COLLECTION) || holds('type', /-group$|^plain-text$/i) ? 'adaptive-doc' : 'collection-v1';
}
