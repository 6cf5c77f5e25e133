import { findMisnamed, findSplit, type PageTable } from '../../definition/page-tables.ts';
import type { Problem, Report } from '../../definition/problems.ts';
import type { Row } from '../../definition/types.ts';
import { readRows } from '../../source/block-rows.ts';
import { neighboursOf } from '../../source/neighbours.ts';

/** Reads a copy, since reading turns icons back into text. */
const readTable = (table: Element): PageTable => (
  { name: table.classList[0] ?? '', rows: readRows(table.cloneNode(true) as Element) }
);

export function reviewNextTable(rows: Row[], next: Element, report: Report): void {
  const problem = findSplit(rows, readTable(next));
  if (problem) report(problem.code, problem.found, { row: problem.row });
}

export function reviewFailedBlock(block: Element): Problem | undefined {
  const [before] = neighboursOf(block);
  return findMisnamed(readTable(block), { isAfterForm: before?.matches('div.form') });
}
