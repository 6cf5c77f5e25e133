import { resolve } from 'node:path';
import { Command } from 'commander';
import { initSite } from '../scaffold/init.ts';

async function init(folder: string): Promise<void> {
  const files = await initSite(resolve(folder));
  const steps = [
    ...files.includes('package-lock.json') ? [] : ['npm install      # this copy of Formwork came with no lock file'],
    'npm start        # previews the site at http://localhost:3000',
    'npm test',
    'git init && git add . && git commit -m "Start from Formwork"',
  ];
  console.log([
    `Made a site of ${files.length} files in ${resolve(folder)}. In that folder:`,
    ...steps.map((step) => `  ${step}`),
    'docs/developer-guide.md says how to write a block, deploy, and take updates.',
  ].join('\n'));
}

export function initCommand(): Command {
  return new Command('init')
    .summary('make a new site')
    .description('Make a site with all that a fork of Formwork has: blocks, sample content, the preview, tests, lint '
      + 'and CI. Nothing is downloaded.')
    .argument('<folder>', 'a new or empty folder')
    .addHelpText('after', `
Example:
  formwork init my-site && cd my-site && npm start`)
    .action(init);
}
