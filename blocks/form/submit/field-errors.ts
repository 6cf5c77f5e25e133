import { isRecord, toList, toText } from '../definition/values.ts';
import { dataRefOf, visitBound } from '../model/data.ts';
import { qualifiedName } from '../model/names.ts';
import type { FormNode } from '../model/node.ts';
import { builtInMessage } from '../model/validation.ts';

interface ServerError {
  field: string;
  message: string;
}

const joined = (messages: unknown): string => toList(messages).map(toText).join(' ');

/** Takes the submission service's shape, `{errors: {name: message}}`, and the three of AEM. */
function readErrors({ validationErrors, errors }: Record<string, unknown>): ServerError[] {
  if (isRecord(errors)) return Object.entries(errors).map(([field, message]) => ({ field, message: joined(message) }));
  return toList(validationErrors ?? errors).filter(isRecord).map((error) => ({
    field: [error.fieldName, error.qualifiedName, error.dataRef].map(toText).find(Boolean) ?? '',
    message: joined(error.details ?? error.message ?? error.errorMessage ?? error.errorMessages),
  }));
}

/** A server may name a field by its name, its qualified name or its place in the data. */
function indexFields(root: FormNode): Map<string, FormNode> {
  const fields = new Map<string, FormNode>();
  const add = (node: FormNode, ...keys: string[]): void => {
    if (node.state.items || !node.isShown || node.state.fieldType === 'hidden') return;
    for (const key of keys) if (key && !fields.has(key)) fields.set(key, node);
  };
  visitBound(root, (node, path) => {
    const dataRef = dataRefOf(path);
    add(node, dataRef, dataRef.slice('$.'.length));
  });
  for (const node of root.all()) add(node, node.state.name ?? '', qualifiedName(node));
  return fields;
}

/** Marks the fields that a refusal names. Gives those, and the messages that belong to no field in sight. */
export function markFieldErrors(root: FormNode, reply: unknown): [FormNode[], string[]] {
  const fields = indexFields(root);
  const marked = new Set<FormNode>();
  const others: string[] = [];
  for (const { field, message } of isRecord(reply) ? readErrors(reply) : []) {
    const node = fields.get(field);
    if (node) {
      const messages = [marked.has(node) && node.state.error, message].filter(Boolean);
      node.set('error', messages.join(' ') || builtInMessage(node));
      marked.add(node);
    } else if (message) {
      others.push(message);
    }
  }
  return [root.all().filter((node) => marked.has(node)), others];
}
