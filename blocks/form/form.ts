import type { FormApi } from './api.ts';
import { FatalProblem, type Problem, type Report } from './definition/problems.ts';
import { loadMessages } from './messages/load.ts';
import { browserHost } from './source/browser.ts';
import { readRows } from './source/cells.ts';
import { loadDefinition } from './source/load.ts';
import { startForm, views } from './start.ts';
import { createMessage, FAILURES } from './view/notice.ts';

const PREVIEW_HOSTS = /^(localhost|127\.0\.0\.1|.*\.aem\.page)$/;

/** The form in a block, given the block or any element in it. Waits until the form is drawn. */
export async function getForm(element: Element): Promise<FormApi> {
  return (await import('./api.ts')).createApi(element, views);
}

export default async function decorate(block: HTMLElement): Promise<void> {
  const problems: Problem[] = [];
  let showing: Promise<void> | undefined;
  const report: Report = (code, found, place) => {
    if (!PREVIEW_HOSTS.test(location.hostname)) return;
    problems.push({ code, found, ...place });
    showing ??= import('./view/problems.ts').then(({ showProblems }) => {
      showing = undefined;
      showProblems(block, problems);
    });
  };

  const rows = readRows(block);
  block.replaceChildren();
  try {
    await startForm(block, await loadDefinition(rows, report, browserHost), report);
  } catch (error) {
    const messages = { ...FAILURES };
    await loadMessages(messages);
    block.append(createMessage('error', messages.unavailable));
    if (error instanceof FatalProblem) {
      report(error.problem.code, error.problem.found);
    } else {
      report('crash', String(error));
      throw error;
    }
  }
  await showing;
}
