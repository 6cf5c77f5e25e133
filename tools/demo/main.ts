// `npm run demo:edge`
import { Command } from 'commander';
import { interruption } from '../cli/interruption.ts';
import { portOption } from '../cli/options.ts';
import { run } from '../cli/run.ts';
import { startDemo } from './demo.ts';

async function show({ port }: { port: number }): Promise<void> {
  const demo = await startDemo(port);
  const interrupted = interruption();
  console.log([
    `Formwork edge demo: ${demo.url}`,
    '  It uses a stand-in for Adobe\'s Edge Network. Nothing leaves this machine.',
    `  What the stand-in received: ${demo.url}/demo/log`,
    'Press Ctrl+C to stop.',
  ].join('\n'));
  await interrupted;
  await demo.close();
}

await run(new Command('npm run demo:edge --').addOption(portOption().default(3001)).action(show));
