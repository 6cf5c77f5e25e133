import { setImmediate } from 'node:timers/promises';

// With the most targets that a form may have, this keeps a statement within SQLite's 32,766 parameters.
const GROUP_SIZE = 100;

interface Waiting<Item, Result> {
  item: Item;
  resolve: (result: Result) => void;
  reject: (error: unknown) => void;
}

/**
 * Lets items that come together share one commit, and so one wait for the disk. An item that comes alone does not wait
 * for company. `commit` gives a result for each item, in their order.
 */
export function groupCommits<Item, Result>(
  commit: (items: Item[]) => Promise<Result[]>,
): (item: Item) => Promise<Result> {
  const waiting: Waiting<Item, Result>[] = [];
  let committing = false;

  async function commitAll(): Promise<void> {
    committing = true;
    while (waiting.length) {
      await setImmediate();
      const group = waiting.splice(0, GROUP_SIZE);
      await commit(group.map(({ item }) => item)).then(
        (results) => results.forEach((result, index) => group[index]?.resolve(result)),
        (error: unknown) => group.forEach(({ reject }) => reject(error)),
      );
    }
    committing = false;
  }

  return (item) => new Promise((resolve, reject) => {
    waiting.push({ item, resolve, reject });
    if (!committing) void commitAll();
  });
}
