import { resolve } from 'node:path';
import { Command } from 'commander';
import { interruption } from './interruption.ts';
import { configOption, dataOption, portOption } from './options.ts';

interface Options {
  content: string;
  port: number;
  data: string;
  config?: string;
  debug?: boolean;
}

async function preview(options: Options): Promise<void> {
  // Loaded here so that --help need not wait for it.
  const { startPreview } = await import('../preview/server.ts');
  const warn = (message: string): void => console.warn(`warning: ${message}`);
  const server = await startPreview({ ...options, root: process.cwd(), env: process.env, warn });
  const interrupted = interruption();
  console.log([
    `Formwork preview: ${server.url}`,
    `  Content:     ${resolve(options.content)}`,
    `  Submissions: ${process.env.DATABASE_URL ? 'the database that DATABASE_URL names' : resolve(options.data)}`,
    `  Inbox:       ${server.inboxUrl}`,
    'Press Ctrl+C to stop.',
  ].join('\n'));
  await interrupted;
  await server.close();
}

export function previewCommand(): Command {
  return new Command('preview')
    .summary('preview the site on this machine')
    .description('Serve the site in the current folder as aem.page would, reload it on change, and store what its '
      + 'forms send. Only this machine can reach it.')
    .option('--content <folder>', 'folder that holds the documents and sheets', 'content')
    .addOption(portOption())
    .addOption(dataOption())
    .addOption(configOption())
    .option('--debug', 'open every page with the debug panel, as ?debug does')
    .action(preview);
}
