import { resolve } from 'node:path';
import { Command } from 'commander';
import { siteFolderOption } from './options.ts';

async function scaffold(name: string, { site, js }: { site: string; js?: boolean }): Promise<void> {
  // Loaded here so that --help need not wait for it.
  const { createBlock } = await import('../scaffold/new.ts');
  const warn = (message: string): void => console.warn(`warning: ${message}`);
  for (const path of await createBlock(resolve(site), name, { js, warn })) console.log(`wrote ${path}`);
  console.log(`See it in the preview at /blocks/${name}/test.html`);
}

export function newCommand(): Command {
  return new Command('new')
    .summary('scaffold a block')
    .description('Write a working block with its stylesheet, README, example and test. In a site that did not start '
      + 'from Formwork, the block is plain JavaScript and has no test.')
    .argument('<name>', 'lower-case letters, digits and hyphens')
    .addOption(siteFolderOption())
    .option('--js', 'write plain JavaScript instead of TypeScript')
    .addHelpText('after', `
Example:
  formwork new price-list`)
    .action(scaffold);
}
