import { symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ContentFolder } from '../../../tools/content/folder.ts';
import { makeFolder } from './fixtures.js';

async function folderOf(...names) {
  const root = await makeFolder(Object.fromEntries(names.map((name) => [name, ''])));
  const warnings = [];
  const folder = new ContentFolder(root, { warn: (message) => warnings.push(message) });
  return { folder, warnings, paths: async () => (await folder.list()).map(({ path }) => path) };
}

it.each([
  ['index.docx', '/'],
  ['My Page.docx', '/my-page'],
  ['Über uns/Café & Bar (2).MD', '/uber-uns/cafe-bar-2'],
  ['blog/Index.html', '/blog/'],
  ['v1.2/Price_List.xlsx', '/v1-2/price-list.json'],
  ['Team Photo.JPG', '/team-photo.jpg'],
])('%s is %s', async (name, path) => {
  const { folder, paths } = await folderOf(name);
  expect(await paths()).toEqual([path]);
  expect(folder.nameOf((await folder.find(path)).file)).toBe(name);
});

it('leaves out lock files, dot files and kinds that the platform does not deliver', async () => {
  const { paths } = await folderOf('a.docx', '~$a.docx', '.draft.md', '.git/x.json', 'node_modules/x.md', 'a.zip');
  expect(await paths()).toEqual(['/a']);
});

it('prefers the Word document of two files with one address, and says so', async () => {
  const { folder, warnings } = await folderOf('a-b.md', 'A B.docx');
  expect(folder.nameOf((await folder.find('/a-b')).file)).toBe('A B.docx');
  expect(warnings).toEqual(['a-b.md: It is not shown, since A B.docx is also /a-b.']);
});

it('says why a file has no address', async () => {
  const { folder, paths, warnings } = await folderOf('日本語.docx');
  await symlink(await makeFolder({ 'a.md': '' }), join(folder.root, 'linked'));
  expect(await paths()).toEqual([]);
  expect(warnings.sort()).toEqual([expect.stringMatching(/^linked: .*symbolic/), expect.stringMatching(/no address/)]);
});
