// The stand-in's one test: odd visitors get one experience, and even visitors the other.
const SCHEMAS = 'https://ns.adobe.com/personalization';

const html = (content: string): object => ({ schema: `${SCHEMAS}/html-content-item`, data: { content } });
const json = (content: object): object => ({ schema: `${SCHEMAS}/json-content-item`, data: { content } });

function itemsFor(visitor: number): Map<string, object> {
  const isOdd = visitor % 2 === 1;
  const heading = isOdd ? 'A seat in the front row' : 'Join from anywhere';
  const code = `VISITOR-${visitor}`;
  return new Map([
    ['welcome', html(`<h2>${heading}</h2><p>The stand-in chose this offer for visitor ${visitor}.</p>`)],
    ['signup', json(isOdd
      ? { prefill: { ticket: 'In person', code } }
      : { fragment: '/fragments/signup-short', prefill: { code } })],
  ]);
}

export function decide(visitor: number, scopes: string[]): object[] {
  const experience = visitor % 2 ? 'A' : 'B';
  return [...itemsFor(visitor)].filter(([scope]) => scopes.includes(scope)).map(([scope, item]) => ({
    id: `${scope}-${experience}`,
    scope,
    scopeDetails: { decisionProvider: 'TGT', activity: { id: scope }, experience: { id: experience } },
    items: [{ id: `${scope}-${experience}-item`, ...item }],
  }));
}
