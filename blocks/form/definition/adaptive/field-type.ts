import type { FieldDefinition } from '../types.ts';

export const FIELD_TYPES = [
  'text-input', 'multiline-input', 'number-input', 'date-input', 'datetime-input', 'file-input', 'email', 'tel',
  'password', 'url', 'color', 'hidden', 'range', 'search', 'time', 'month', 'week', 'drop-down', 'radio', 'radio-group',
  'checkbox', 'checkbox-group', 'panel', 'button', 'plain-text', 'heading', 'image',
];

/** Each may be written with `-input` or without. */
const bare = (fieldType: string): string => fieldType.toLowerCase().replace(/-input$/, '');

const FIELD_TYPES_BY_NAME = new Map([
  ...FIELD_TYPES.map((fieldType) => [bare(fieldType), fieldType] as const),
  // Older names, and HTML's.
  ['select', 'drop-down'],
  ['textarea', 'multiline-input'],
  ['string', 'text-input'],
  ['datetime-local', 'datetime-input'],
  ['switch', 'checkbox'],
  ['submit', 'button'],
  ['reset', 'button'],
  ['form', 'panel'],
]);

export const isFieldType = (named: string): boolean => FIELD_TYPES_BY_NAME.has(bare(named));

/** What has no place on a web page, or none among the fields. */
export const UNDRAWN = /^(pageset|pagearea|medium|contentarea|barcode|line|rectangle|proto|template|captcha)$/;

function inferFieldType({ type = '', format = '', enum: options }: Partial<FieldDefinition>): string {
  if (/^file|data-url|binary/.test(type) || /data-url|binary/.test(format)) return 'file-input';
  if (format === 'date') return 'date-input';
  if (format === 'date-time') return 'datetime-input';
  if (options && (options.length > 2 || type.endsWith('[]') || type === 'array')) return 'drop-down';
  if (options || type === 'boolean') return 'checkbox';
  return /^(number|integer)/.test(type) ? 'number-input' : 'text-input';
}

export function resolveFieldType(named: string, field: Partial<FieldDefinition>): string {
  const fieldType = FIELD_TYPES_BY_NAME.get(bare(named));
  // Old forms write a whole group as one `radio`.
  if (fieldType === 'radio' && (field.enum?.length ?? 0) > 1) return 'radio-group';
  return fieldType ?? inferFieldType(field);
}

const COMPONENT = /^(wizard|tabs|vertical-tabs|accordion|modal|review|rating|signature|switch|tnc|toggleablelink)$/;

/** A resource type names a component only if it is one of ours; any other name may be the site's own. */
export function resolveComponent(hint: string, { properties }: Partial<FieldDefinition>): string | undefined {
  if (properties?.['fd:tnc']) return 'tnc';
  // AEM's resource types and hand-written forms have other names for some.
  const name = hint.replace(/.*[/:]/, '')
    .replace(/^(tab|tabsontop|horizontal-?tabs?)$/, 'tabs')
    .replace(/^vertical-?tabs?$/, 'vertical-tabs')
    .replace(/^termsandconditions$/, 'tnc');
  return name && (COMPONENT.test(name) || !hint.includes('/')) ? name : undefined;
}
