// `npm start`: the preview, with the served JavaScript kept in step with its sources.
import { watch } from 'chokidar';
import { buildSite } from './build/site.ts';
import { previewCommand } from './cli/preview.ts';
import { run } from './cli/run.ts';
import { messageOf } from './content/error.ts';

// One save is often several writes.
const SETTLE_MS = 50;

async function build(): Promise<void> {
  try {
    const { stale, errors } = await buildSite(process.cwd());
    for (const path of stale) console.log(`wrote ${path}`);
    for (const error of errors) console.error(error);
  } catch (error) {
    console.error(`The build failed: ${messageOf(error)}`);
  }
}

let building = Promise.resolve();
let settling: NodeJS.Timeout | undefined;

function buildInTurn(): void {
  building = building.then(build);
}

const sources = watch(['blocks', 'scripts'], { ignoreInitial: true })
  .on('error', (error) => console.error(`Changes to sources may be missed: ${messageOf(error)}`))
  .on('all', (_event, file) => {
    if (!file.endsWith('.ts')) return;
    clearTimeout(settling);
    settling = setTimeout(buildInTurn, SETTLE_MS);
  });

buildInTurn();
await building;
await run(previewCommand().name('npm start --'));
await sources.close();
