import type { FormNode } from './node.ts';

/** `${0}` in a message stands for a limit or a label. */
export const fillIn = (message: string, ...values: (string | number)[]): string => (
  message.replace(/\$\{(\d)\}/g, (_, index: string) => String(values[Number(index)] ?? ''))
);

/** Each part of the form keeps its own words, so that a page downloads only those that it can show. */
export const speaker = <Name extends string>({ context }: FormNode, words: Record<Name, string>) =>
  (name: Name, ...values: (string | number)[]): string => fillIn(context.messages[name] ?? words[name], ...values)
;
