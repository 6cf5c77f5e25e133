import { compile, parse, plain, Reference } from '../../../blocks/form/formula/index.ts';
import { library } from '../../../blocks/form/formula/library/index.ts';

/** Evaluates with the library and any `functions`. References stay in the result. */
export function run(text, current = {}, { functions = {}, ...scope } = {}) {
  const own = new Map(Object.entries(functions));
  return compile(parse(text), (name) => own.get(name) ?? library.get(name))(current, { globals: {}, ...scope });
}

export const evaluate = (...args) => plain(run(...args));

export function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return undefined;
}

/** Live data: every object, list and leaf is a Reference that notes each call to it in `log`. */
export class Node extends Reference {
  constructor(data, log = [], path = 'form') {
    super();
    Object.assign(this, { data, log, path });
  }

  child(key) {
    return new Node(this.data[key], this.log, `${this.path}.${key}`);
  }

  get(key) {
    this.log.push(`get ${this.path}.${key}`);
    if (key === '$path') return this.path;
    const isPanel = typeof this.data === 'object' && this.data !== null && !Array.isArray(this.data);
    return isPanel && Object.hasOwn(this.data, key) ? this.child(key) : undefined;
  }

  value() {
    this.log.push(`value ${this.path}`);
    return this.data;
  }

  items() {
    this.log.push(`items ${this.path}`);
    return Array.isArray(this.data) ? this.data.map((_, index) => this.child(index)) : undefined;
  }
}
