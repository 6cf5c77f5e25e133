import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { z } from 'zod';
import { previewCommand } from './preview.ts';
import { run } from './run.ts';
import { serveCommand } from './serve.ts';
import { submissionsCommand } from './submissions.ts';

const manifest = z.object({ version: z.string(), description: z.string() })
  .parse(JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')));

const program = new Command('formwork').description(manifest.description).version(manifest.version);
for (const command of [previewCommand(), serveCommand(), submissionsCommand()]) {
  program.addCommand(command.showHelpAfterError(`Run "formwork ${command.name()} --help" for the options.`));
}
await run(program);
