// Runs rules when what they read has changed: each once, after the rules that feed it, and without deep recursion.

/** One property of one node. */
export interface Cell {
  readers: Set<Rule>;
  writer?: Rule;
}

export class Rule {
  /** What the last run read, in order. */
  sources: Cell[] = [];
  /** Whether a source has changed. A pending rule that is not dirty only waits to find out. */
  isDirty = true;
  /** Whether it is running, or waiting for the rules that feed it. */
  isOpen = false;
  /** How many sources are known to be up to date. */
  checked = 0;
  readonly run: () => void;
  readonly onCycle: () => void;
  readonly output?: Cell;

  constructor(run: () => void, onCycle: () => void, output?: Cell) {
    this.run = run;
    this.onCycle = onCycle;
    this.output = output;
  }
}

/** Rules nest this deep on the call stack; beyond it they wait on a stack of our own. */
const MAX_NESTING = 20;
/** A rule that is still changing after this many runs is in a cycle that never settles. */
const MAX_RUNS = 10;

export class Graph {
  /** The rule that the running one was stopped to wait for. */
  awaited?: Rule;
  readonly #pending = new Set<Rule>();
  readonly #runs = new Map<Rule, number>();
  #running?: Rule;
  #nesting = 0;

  /** Makes rules run at the next chance, and those that read their results check for a change. */
  schedule(rules: Iterable<Rule>): void {
    const queue = [...rules];
    for (const rule of queue) rule.isDirty = true;
    for (const rule of queue) {
      if (this.#pending.has(rule)) continue;
      this.#pending.add(rule);
      for (const reader of rule.output?.readers ?? []) queue.push(reader);
    }
  }

  remove(rule: Rule): void {
    this.#pending.delete(rule);
    this.#unlink(rule);
  }

  /** Brings a cell up to date, and notes that the running rule depends on it. */
  read(cell: Cell): void {
    const rule = this.#running;
    const { writer } = cell;
    if (writer?.isOpen) {
      // A rule may read its own result, to keep it in some cases.
      if (writer !== rule) rule?.onCycle();
    } else if (writer && this.#pending.has(writer)) {
      if (this.#nesting >= MAX_NESTING) {
        this.awaited = writer;
        throw new Error('Waiting for another rule.');
      }
      this.#settle(writer);
    }
    if (!rule || cell.readers.has(rule)) return;
    cell.readers.add(rule);
    rule.sources.push(cell);
  }

  flush(): void {
    for (const rule of this.#pending) this.#settle(rule);
    this.#runs.clear();
  }

  #settle(first: Rule): void {
    const stack = [first];
    this.#nesting += 1;
    for (let rule = stack.at(-1); rule; rule = stack.at(-1)) {
      rule.isOpen = true;
      const awaited = this.#nextFeeder(rule) ?? this.#run(rule);
      if (awaited) {
        stack.push(awaited);
      } else {
        rule.isOpen = false;
        rule.checked = 0;
        stack.pop();
      }
    }
    this.#nesting -= 1;
  }

  /** A dirty rule may take another branch this time, so its old sources are left alone while there is room to nest. */
  #nextFeeder(rule: Rule): Rule | undefined {
    while (rule.checked < rule.sources.length && (!rule.isDirty || this.#nesting >= MAX_NESTING)) {
      const writer = rule.sources[rule.checked++]?.writer;
      if (writer && !writer.isOpen && this.#pending.has(writer)) return writer;
    }
    return undefined;
  }

  /** Gives the rule that this one turned out to need first, if any. */
  #run(rule: Rule): Rule | undefined {
    const runs = this.#runs.get(rule) ?? 0;
    if (!this.#pending.delete(rule) || !rule.isDirty) return undefined;
    rule.isDirty = false;
    if (runs >= MAX_RUNS) {
      rule.onCycle();
      return undefined;
    }

    const outer = this.#running;
    this.#unlink(rule);
    this.#running = rule;
    rule.run();
    this.#running = outer;

    const { awaited } = this;
    this.awaited = undefined;
    if (awaited) this.schedule([rule]);
    else this.#runs.set(rule, runs + 1);
    return awaited;
  }

  #unlink(rule: Rule): void {
    for (const source of rule.sources) source.readers.delete(rule);
    rule.sources = [];
    rule.checked = 0;
  }
}
