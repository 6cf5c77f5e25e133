import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { z } from 'zod';
import { addCommand } from './add.ts';
import { checkCommand } from './check.ts';
import { edgeCommand } from './edge.ts';
import { initCommand } from './init.ts';
import { newCommand } from './new.ts';
import { previewCommand } from './preview.ts';
import { run } from './run.ts';
import { serveCommand } from './serve.ts';
import { submissionsCommand } from './submissions.ts';

const manifest = z.object({ version: z.string(), description: z.string() })
  .parse(JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')));

const program = new Command('formwork').description(manifest.description).version(manifest.version)
  .showHelpAfterError('Run "formwork --help" for the commands.');
const commands = [
  initCommand(),
  newCommand(),
  addCommand(),
  previewCommand(),
  checkCommand(),
  serveCommand(),
  submissionsCommand(),
  edgeCommand(),
];
for (const command of commands) {
  program.addCommand(command.showHelpAfterError(`Run "formwork ${command.name()} --help" for the options.`));
}
await run(program);
