import { isRecord, listOf, parseRecord } from './json.ts';

export interface Item {
  /** The end of its schema's address, such as `html-content-item`. */
  kind: string;
  content: unknown;
}

export interface Decision {
  /** How events name the decision. */
  reference: { id: string; scope: string; scopeDetails: unknown };
  items: Item[];
}

function readItem({ schema, data }: Record<string, unknown>): Item {
  return { kind: String(schema).replace(/.*\//, ''), content: isRecord(data) ? data.content : undefined };
}

export function readDecisions(propositions: unknown[]): Decision[] {
  return propositions.filter(isRecord).map(({ id, scope, scopeDetails, items }) => ({
    reference: { id: String(id), scope: String(scope), scopeDetails },
    items: listOf(items).filter(isRecord).map(readItem),
  }));
}

/** What the worker put in the page. Only the head counts, as documents cannot write there. */
export function readAnswer(): { body: object; decisions: Decision[] } | undefined {
  const body = parseRecord(document.head.querySelector('script[data-decisions]')?.textContent);
  const handles = listOf(body?.handle).filter(isRecord).filter(({ type }) => type === 'personalization:decisions');
  return body && { body, decisions: readDecisions(handles.flatMap(({ payload }) => listOf(payload))) };
}

/** The Web SDK applies what is for the whole page, and what has selectors of its own. Blocks apply the rest. */
export const isForSdk = ({ reference: { scope }, items }: Decision): boolean => (
  /^__view__$|:\/\/[^#]*$/.test(scope) || items.some(({ kind }) => kind === 'dom-action' || kind === 'redirect-item')
);
