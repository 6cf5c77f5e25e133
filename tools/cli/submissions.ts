import { createWriteStream } from 'node:fs';
import { resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Command, Option } from 'commander';
import type { EXPORTERS } from '../../service/submissions/export/index.ts';
import { formName } from '../../service/submissions/form-name.ts';
import { dataOption } from './options.ts';

interface Options {
  data: string;
  form?: string;
  format: keyof typeof EXPORTERS;
  output?: string;
}

const FORMATS: Options['format'][] = ['json', 'csv', 'xlsx'];

/** A reader such as `head` may leave before the end. */
function ignoreClosedPipe(error: unknown): void {
  if (!(error instanceof Error && 'code' in error && error.code === 'EPIPE')) throw error;
}

async function exportSubmissions({ data, form, format, output }: Options): Promise<void> {
  if (format === 'xlsx' && !output && process.stdout.isTTY) {
    throw new Error('A workbook cannot be shown in a terminal. Add --output submissions.xlsx.');
  }
  // Loaded here so that --help need not wait for them.
  const { readDatabaseUrl } = await import('../../service/submissions/config/environment.ts');
  const { hasDatabase, openDatabase } = await import('../../service/submissions/database/open.ts');
  const { SubmissionStore } = await import('../../service/submissions/store.ts');
  const { EXPORTERS: exporters } = await import('../../service/submissions/export/index.ts');

  const url = readDatabaseUrl(process.env);
  const database = url || hasDatabase(data) ? await openDatabase(data, url) : undefined;
  const store = database && new SubmissionStore(database);
  try {
    if (!store) console.error(`Nothing has been submitted to ${resolve(data)} yet.`);
    else if (form && (await store.list({ form }).next()).done) console.error(`The form ${form} has no submissions.`);
    const chunks: AsyncIterable<string | Uint8Array> = exporters[format](() => store?.list({ form }) ?? []);
    await pipeline(chunks, output ? createWriteStream(output) : process.stdout).catch(ignoreClosedPipe);
  } finally {
    await database?.db.destroy();
  }
}

export function submissionsCommand(): Command {
  return new Command('submissions')
    .summary('export what was submitted')
    .description('Print the stored submissions, oldest first. With DATABASE_URL, they are read from PostgreSQL.')
    .addOption(dataOption())
    .option('--form <path>', 'only this form: /contact, or "/contact?form=2" for that page\'s second', formName)
    .addOption(new Option('--format <format>', 'what to print').choices(FORMATS).default('json'))
    .option('--output <file>', 'write to this file instead')
    .addHelpText('after', `
Examples:
  formwork submissions --form /contact
  formwork submissions --format xlsx --output submissions.xlsx`)
    .action(exportSubmissions);
}
