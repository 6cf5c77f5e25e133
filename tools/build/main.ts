import { parseArgs } from 'node:util';
import { buildSite } from './site.ts';

const { check } = parseArgs({ options: { check: { type: 'boolean', default: false } } }).values;
const { stale, orphaned, errors } = await buildSite(process.cwd(), { check });

if (check) {
  errors.push(
    ...stale.map((path) => `${path} does not match its sources. Run "npm run build" and commit it.`),
    ...orphaned.map((path) => `${path} has no source. Run "npm run build" to remove it.`),
  );
} else {
  for (const path of stale) console.log(`wrote ${path}`);
  for (const path of orphaned) console.log(`removed ${path}`);
}
for (const error of errors) console.error(error);
if (errors.length) process.exitCode = 1;
else console.log('The served JavaScript matches its sources.');
