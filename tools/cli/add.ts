import { resolve } from 'node:path';
import { Command, Option } from 'commander';
import type { AddOptions } from '../scaffold/add.ts';
import { siteFolderOption } from './options.ts';

async function add(names: string[], { site, ...options }: AddOptions & { site: string }): Promise<void> {
  // Loaded here so that --help need not wait for them.
  const { addBlocks } = await import('../scaffold/add.ts');
  const { LEDGER_FILE } = await import('../scaffold/ledger.ts');
  const steps = (await addBlocks(resolve(site), names, options)).filter(({ action }) => action !== 'none');
  for (const { action, path } of steps) console.log(`${action.padEnd(10)}${path}`);
  if (steps.every(({ action }) => action === 'keep')) console.log('There is nothing to copy.');
  else if (options.dryRun) console.log('This was a dry run: nothing was written.');
  else console.log(`Commit these files with ${LEDGER_FILE}, which lets "formwork add" update them later.`);
}

export function addCommand(): Command {
  return new Command('add')
    .summary('copy blocks into an existing site')
    .description('Copy built blocks, with the scripts and other blocks that they need, into any Edge Delivery site. '
      + 'Run it again to update them. If that would replace a file of yours, or one that you have changed, nothing is '
      + 'copied. The site\'s aem.js, scripts.js and styles are never touched.')
    .argument('<block...>', 'the blocks\' names, such as form, tabs or cards')
    .addOption(siteFolderOption())
    .addOption(new Option('--keep', 'leave your versions of files, and copy the rest').conflicts('force'))
    .option('--force', 'overwrite your versions of files')
    .option('--dry-run', 'list what would be done, and write nothing')
    .addHelpText('after', `
Examples:
  formwork add form
  formwork add tabs accordion --site ../my-site --keep`)
    .action(add);
}
