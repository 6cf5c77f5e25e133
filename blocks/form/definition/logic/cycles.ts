/** Finds cycles until none would be left without their members. A long chain takes no deep recursion. */
export function findCycles<Node>(nodes: Node[], sourcesOf: (node: Node) => Node[]): Node[][] {
  const cycles: Node[][] = [];
  const done = new Set<Node>();
  /** For each node that has been entered, the sources that are still to be visited. */
  const waiting = new Map<Node, Node[]>();
  for (const start of nodes) {
    const path = done.has(start) ? [] : [start];
    for (let node = path.at(-1); node; node = path.at(-1)) {
      const sources = waiting.get(node) ?? sourcesOf(node);
      const source = sources.pop();
      waiting.set(node, sources);
      if (!source) {
        done.add(node);
        path.pop();
      } else if (!waiting.has(source)) {
        path.push(source);
      } else if (!done.has(source)) {
        const cycle = path.splice(path.lastIndexOf(source));
        for (const member of cycle) done.add(member);
        cycles.push(cycle);
      }
    }
  }
  return cycles;
}
