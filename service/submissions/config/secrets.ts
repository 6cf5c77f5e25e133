import { isValues } from '../submission.ts';
import type { Variables } from './environment.ts';
import type { Mistake, Place } from './mistake.ts';

const REFERENCE = /\$(\$?)\{([A-Za-z_]\w*)\}/g;

/** Replaces `${NAME}` in every text of a parsed file, so that no secret is ever read as YAML. `$${NAME}` stays. */
export function fillSecrets(document: unknown, variables: Variables): { filled: unknown; missing: Mistake[] } {
  const missing: Mistake[] = [];

  const fillText = (text: string, path: Place): string => text.replace(REFERENCE, (whole, escape, name: string) => {
    if (escape) return whole.slice(1);
    const value = Object.hasOwn(variables, name) ? variables[name] : undefined;
    if (!value) missing.push({ path, message: `The environment variable ${name} is not set.` });
    return value ?? '';
  });

  function fill(value: unknown, path: Place): unknown {
    if (typeof value === 'string') return fillText(value, path);
    if (Array.isArray(value)) return value.map((item, index) => fill(item, [...path, index]));
    if (!isValues(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, fill(child, [...path, key])]));
  }

  return { filled: fill(document, []), missing };
}
