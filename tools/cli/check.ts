import { Command } from 'commander';
import { toText } from '../check/print.ts';

interface Options {
  json?: boolean;
  content?: string;
}

async function checkAll(sources: string[], { json, content }: Options): Promise<void> {
  // Loaded here so that --help need not wait for it.
  const { check, hasError } = await import('../check/index.ts');
  const results = [];
  for (const source of sources) {
    const checked = await check(source, content);
    if (!json) console.log(toText(checked));
    results.push(checked);
  }
  if (json) console.log(JSON.stringify(results, null, 2));
  if (results.some(hasError)) process.exitCode = 1;
}

export function checkCommand(): Command {
  return new Command('check')
    .summary('list what is wrong with forms')
    .description('List the Problems of each form in the given documents, sheets, JSON files and web addresses. '
      + 'Exits with 1 if any is an error.')
    .argument('<file-or-url...>', '.docx, .md, .html, .xlsx, .csv, .json, or an http or https address')
    .option('--json', 'print JSON, with each form\'s definition')
    .option('--content <folder>', 'folder that links start from (default: "content" above the file, else its own)')
    .action(checkAll);
}
