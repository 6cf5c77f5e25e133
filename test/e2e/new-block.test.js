import { symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { initSite } from '../../tools/scaffold/init.ts';
import { execute, formwork } from '../support/command.js';
import { ROOT } from '../support/site.js';
import { makeFolder } from '../unit/content/fixtures.js';

it('scaffolds blocks that pass a new site\'s lint and tests as they are', async () => {
  const site = await makeFolder();
  await initSite(site);
  await symlink(join(ROOT, 'node_modules'), join(site, 'node_modules'), 'junction');
  expect(await formwork(site, 'new', 'scaffolded-typed')).toMatchObject({ code: 0 });
  expect(await formwork(site, 'new', 'scaffolded-plain', '--js')).toMatchObject({ code: 0 });

  const tests = 'test/browser/blocks/scaffolded-*';
  for (const [tool, ...args] of [
    ['eslint', 'blocks/scaffolded-*/*.ts', 'blocks/scaffolded-plain', tests],
    ['stylelint', 'blocks/scaffolded-*/*.css'],
    ['web-test-runner', '--preserve-symlinks', '--files', tests],
    ['vitest', 'run', '--project', 'unit', 'portability', '--testNamePattern', 'scaffolded'],
  ]) {
    const { code, stdout, stderr } = await execute(site, join(site, 'node_modules/.bin', tool), args);
    expect(code, `${tool}\n${stdout}${stderr}`).toBe(0);
  }
}, 240_000);
