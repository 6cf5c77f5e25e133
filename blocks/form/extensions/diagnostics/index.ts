import { reviewDoubts } from '../../definition/adaptive/review.ts';
import { reviewFields } from '../../definition/field-warnings.ts';
import type { Problem } from '../../definition/problems.ts';
import { describe } from '../../definition/wording/index.ts';
import type { Parts } from '../../interface.ts';
import { create } from '../../view/dom.ts';
import { inspect } from './inspect.ts';
import { reviewFailedBlock, reviewNextTable } from './tables.ts';

const MOST_SHOWN = 100;

/** Lists a form's Problems above it, for its author. */
function showProblems(block: HTMLElement, problems: Problem[]): void {
  const sorted = problems.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0));
  const items = sorted.slice(0, MOST_SHOWN).map(describe).map(({ severity, where, message, mend }) => create(
    'li',
    { 'data-severity': severity },
    create('strong', {}, [severity === 'error' ? 'Error' : 'Warning', where].filter(Boolean).join(' in '), ': '),
    `${message} ${mend}`,
  ));
  if (problems.length > MOST_SHOWN) items.push(create('li', {}, `And ${problems.length - MOST_SHOWN} more.`));

  const count = problems.length === 1 ? '1 problem' : `${problems.length} problems`;
  block.querySelector(':scope > .form-problems')?.remove();
  block.prepend(create(
    'div',
    { class: 'form-problems', lang: 'en', dir: 'ltr' },
    create('p', {}, create('strong', {}, `This form has ${count}.`), ' Visitors do not see this list.'),
    create('ul', {}, ...items),
  ));
}

function explainBlocks(blocks: Iterable<HTMLElement>): void {
  for (const block of blocks) {
    const problem = reviewFailedBlock(block);
    if (!problem) continue;
    // The class brings the list's styles. A `div` with it would be counted among the page's forms.
    const holder = create('aside', { class: 'form' });
    showProblems(holder, [problem]);
    block.before(holder);
    document.head.append(create('link', { rel: 'stylesheet', href: new URL('../form.css', import.meta.url).href }));
  }
}

export default {
  showProblems, reviewFields, reviewDoubts, reviewNextTable, explainBlocks, inspect,
} satisfies Parts['diagnostics'];
