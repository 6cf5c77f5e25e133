import { fail } from './error.ts';
import { MAX_DEPTH, MAX_LENGTH } from './limits.ts';
import type { Expression, Operator, Step } from './tree.ts';

const TOKEN = new RegExp([
  /\d+\.?\d*|[$a-z_]\w*/,
  /'(?:\\.|[^\\'])*'/,
  /"(?:\\.|[^\\"])*"/,
  /`(?:\\.|[^\\"`]|"(?:\\.|[^\\"])*")*`/,
  /\[[?\]]|[<>!=]=|&&|\|\|/,
  // Any other character is a token too, so that the parser can say what it expected instead. The end is ''.
  /\S|$/,
].map(({ source }) => source).join('|'), 'gis');

const NAME = /^[$a-z_]/i;

/** How tightly each token binds to what is on its left. */
const BINDING = new Map([
  '|', '||', '&&', '== = != < <= > >= &', '+ -', '* / ^ ~', '[]', '[?', '.', '[ (',
].flatMap((tokens, level) => tokens.split(' ').map((token) => [token, level + 1])));

// What a projection applies to each item runs on until a token that binds no tighter than its opening.
const FLATTEN = 7;
const FILTER = 8;
const DOT = 9;
const UNARY = FILTER;

const CURRENT: Expression = { type: 'current' };

const literal = (value: unknown): Expression => ({ type: 'literal', value });

const chain = (first: Expression, ...steps: Step[]): Expression => ({ type: 'chain', first, steps });

const step = (type: Step['type'], ...operands: Expression[]): Step => ({ type, operands });

function readJson(source: string): unknown {
  try {
    return JSON.parse(source);
  } catch {
    return undefined;
  }
}

/** Between backticks, text may leave out its double quotes. */
function readLiteral(source: string): unknown {
  const value = readJson(source);
  return value !== undefined || /^[[{"]/.test(source) ? value : readJson(`"${source}"`);
}

/** Parses json-formula 0.1.50. Throws a FormulaError that gives the position and what was expected there. */
export function parse(text: string): Expression {
  if (text.length > MAX_LENGTH) fail(`The formula is longer than ${MAX_LENGTH} characters.`);
  const matches = [...text.matchAll(TOKEN)];
  let at = 0;
  let depth = 0;

  const peek = (ahead = 0): string => matches[at + ahead]?.[0] ?? '';
  const nextBinding = (): number => BINDING.get(peek()) ?? 0;

  function accept(token: string): boolean {
    if (peek() !== token) return false;
    at++;
    return true;
  }

  function refuse(expected: string): never {
    const position = matches[at]?.index ?? 0;
    return fail(`Expected ${expected} at character ${position + 1}.`, { position, expected });
  }

  function expect(token: string): void {
    if (!accept(token)) refuse(`"${token}"`);
  }

  /** Reads a token that stands in quotes of any kind. */
  function quoted(): unknown {
    const [quote = ''] = peek();
    if (peek() === quote) refuse(`a closing ${quote}`);
    const content = peek().slice(1, -1).replaceAll(`\\${quote}`, quote);
    const value = quote === "'" ? content : readLiteral(quote === '`' ? content.trimStart() : peek());
    if (value === undefined) refuse('JSON');
    at++;
    return value;
  }

  function name(): string {
    const token = peek();
    if (token[0] === '"') return quoted() as string;
    if (!NAME.test(token)) refuse('a name');
    at++;
    return token;
  }

  /** Reads up to `close`. The language lets commas be left out, and real rules depend on that. */
  function series(close: string, read: () => Expression, items: Expression[] = []): Expression[] {
    while (!accept(close)) {
      if (!peek()) expect(close);
      // Only a call may end in a comma.
      if (items.length && accept(',') && close === ')' && accept(close)) break;
      items.push(read());
    }
    return items;
  }

  const list = (first: Expression): Expression => ({ type: 'list', items: series(']', expression, [first]) });

  const argument = (): Expression => (accept('&') ? { type: 'deferred', body: expression() } : expression());

  function object(): Expression {
    const keys: string[] = [];
    const values = series('}', () => {
      keys.push(name());
      expect(':');
      return expression();
    });
    return { type: 'object', keys, values };
  }

  /** What follows a dot. */
  function member(binding: number): Expression {
    if (accept('[')) return list(expression());
    if (accept('{')) return object();
    if (!/^[$a-z_"*]/i.test(peek())) refuse('a name');
    return expression(binding);
  }

  function projection(binding: number): Step {
    if (accept('.')) return step('project', member(binding));
    return step('project', peek() === '[' || peek() === '[?' ? expression(binding) : CURRENT);
  }

  const bound = (): Expression => (peek() === ':' || peek() === ']' ? literal(null) : expression());

  /** The rest of an index or a slice. */
  function subscript(first: Expression): Step[] {
    if (accept(']')) return [step('index', first)];
    const bounds = [first];
    while (bounds.length < 3 && accept(':')) bounds.push(bound());
    expect(']');
    return [step('slice', ...bounds), projection(FLATTEN)];
  }

  const firstBound = (): Expression => (peek() === ':' ? bound() : expression());

  /** The steps that the next token begins. */
  function nextSteps(binding: number): Step[] {
    const token = peek();
    if (token === '(') refuse('an operator');
    at++;
    if (token === '[]') return [step('flatten'), projection(FLATTEN)];
    if (token === '[?') {
      const condition = expression();
      expect(']');
      return [step('filter', condition), projection(FILTER)];
    }
    if (token === '[') {
      if (peek() + peek(1) !== '*]') return subscript(firstBound());
      at += 2;
      return [projection(FLATTEN)];
    }
    if (token === '.') return accept('*') ? [step('values'), projection(DOT)] : [step('|', member(DOT))];
    return [step(token === '=' ? '==' : token as Operator | '|', expression(binding))];
  }

  /** With nothing on its left, `[1]` and `[-a]` are indexes, but `[a]` and `[1, 2]` are lists. */
  function listOrSubscript(): Expression {
    const numeric = /^[\d-]/.test(peek());
    const first = firstBound();
    return peek() === ':' || (numeric && peek() !== ',') ? chain(CURRENT, ...subscript(first)) : list(first);
  }

  function operand(): Expression {
    const token = peek();
    if (token === '[]' || token === '[?' || token + peek(1) + peek(2) === '[*]') return chain(CURRENT, ...nextSteps(0));
    if (/^['`]/.test(token)) return literal(quoted());
    if (token[0] === '"') return { type: 'key', name: name() };
    if (NAME.test(token)) {
      const global = token[0] === '$' && peek(-1) !== '.';
      at++;
      if (accept('(')) return { type: 'call', name: token, args: series(')', argument) };
      return { type: global ? 'global' : 'key', name: token };
    }
    if (/^\d/.test(token) && accept(token)) return literal(+token);
    if (accept('@')) return CURRENT;
    if (accept('*')) return chain(CURRENT, step('values'), projection(FLATTEN));
    if (accept('!')) return chain(expression(UNARY), step('not'));
    if (accept('-')) return chain(expression(UNARY), step('negate'));
    if (accept('[')) return listOrSubscript();
    if (accept('{')) return object();
    if (!accept('(')) refuse('a value');
    // AEM's rule editor writes `(a'b' && c)`, which means `a`.
    const first = expression();
    series(')', expression);
    return first;
  }

  function expression(looser = 0): Expression {
    if (++depth > MAX_DEPTH) refuse(`at most ${MAX_DEPTH} levels of nesting`);
    const first = operand();
    const steps: Step[] = [];
    while (nextBinding() > looser) steps.push(...nextSteps(nextBinding()));
    depth--;
    return steps.length ? { type: 'chain', first, steps } : first;
  }

  const tree = expression();
  if (peek()) refuse('an operator');
  return tree;
}
