import { Command, Option } from 'commander';
import type { Browser } from 'playwright-core';
import { launchBrowser } from '../../test/support/browser.js';
import { namesOption, runsOption } from '../support/options.ts';
import { describeSetup, saveResults, section } from '../support/output.ts';
import { targetTable } from '../support/targets.ts';
import { profile } from './profile.ts';
import { formwork } from './renderers/formwork.ts';
import { RENDERERS } from './renderers/index.ts';
import { runCases } from './run.ts';
import { tables } from './tables.ts';
import { targets } from './targets.ts';
import { WORKLOADS } from './workloads.ts';

const namesOf = (list: { name: string }[]): string[] => list.map(({ name }) => name);

const command = new Command('npm run bench --')
  .description('Measures Formwork beside SurveyJS, Form.io and bare createElement calls.')
  .addOption(runsOption())
  .addOption(namesOption('--renderers', namesOf(RENDERERS)))
  .addOption(namesOption('--workloads', ['phone', ...namesOf(WORKLOADS)]))
  .addOption(new Option('--profile <workload>', "show where Formwork's time goes").choices(namesOf(WORKLOADS)))
  .parse();
const options = command.opts<{ runs: number; renderers: string[]; workloads: string[]; profile?: string }>();

// `phone` is the task of four workloads, and picks them all.
const picked = WORKLOADS.filter(({ name, task }) => options.workloads.some((word) => word === name || word === task));
const cases = picked.flatMap((workload) => RENDERERS
  .filter(({ name, takes }) => options.renderers.includes(name) && takes(workload))
  .map((renderer) => ({ workload, renderer })));
if (!cases.length) command.error('None of these renderers takes part in these workloads.');

async function compare(browser: Browser, setup: string): Promise<string> {
  const results = await runCases(browser, cases, options.runs);
  const raw = results.map((result) => ({ ...result, workload: result.workload.name, renderer: result.renderer.name }));
  await saveResults('forms.json', { setup, results: raw });
  const failures = raw.flatMap(({ workload, renderer, failure }) => (
    failure ? [[workload, renderer, failure.replace(/\n.*/s, '').replaceAll('|', '\\|')]] : []
  ));
  if (failures.length) process.exitCode = 1;
  return `Medians, with the range of times in brackets. Runs: ${options.runs}.\n${tables(results)}`
    + `${section('Failures', ['Workload', 'Renderer', 'Fault'], failures)}${targetTable(targets(results))}`;
}

const browser = await launchBrowser();
try {
  const setup = await describeSetup(browser.version(), ['survey-core', 'survey-js-ui', '@formio/js']);
  const profiled = WORKLOADS.find(({ name }) => name === options.profile);
  const report = profiled ? profile(browser, { workload: profiled, renderer: formwork }) : compare(browser, setup);
  console.log(`${setup}\n${await report}`);
} finally {
  await browser.close();
}
