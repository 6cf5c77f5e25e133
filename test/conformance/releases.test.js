// What each release stored must open, whole, in this one. The samples are read in place, or copied to be opened.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { chmod, cp, readdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { openDatabase } from '../../service/submissions/database/open.ts';
import { formwork } from '../support/command.js';
import { ROOT, useSite } from '../support/site.js';
import { makeFolder } from '../unit/content/fixtures.js';
import { faultsOf, startChecking } from '../unit/service/checking/support.js';
import { deliveringTo, eventually, serve, startReceiver, startService } from '../unit/service/support.js';
import { formData } from './support.js';

const RELEASES = resolve(ROOT, process.env.FORMWORK_RELEASES || '../shared/releases');
const OPENED = ['data', 'data.json', 'draft.json'];

const releases = existsSync(RELEASES)
  ? readdirSync(RELEASES, { withFileTypes: true }).filter((entry) => entry.isDirectory()).map(({ name }) => name)
  : [];

it.skipIf(!existsSync(RELEASES))('has a test for every sample of every release', () => {
  expect(releases).not.toEqual([]);
  expect(releases.flatMap((release) => readdirSync(join(RELEASES, release))).filter((name) => !OPENED.includes(name))).toEqual([]);
});

describe.each(releases)('what %s stored', (release) => {
  const read = (name) => JSON.parse(readFileSync(join(RELEASES, release, name), 'utf8'));
  const submissions = read('data.json');
  const draft = read('draft.json');

  async function copyData() {
    const folder = await makeFolder();
    await cp(join(RELEASES, release, 'data'), folder, { recursive: true });
    for (const name of await readdir(folder, { recursive: true })) await chmod(join(folder, name), 0o700);
    return folder;
  }

  it('is exported as it was', async () => {
    const { stdout } = await formwork(ROOT, 'submissions', '--data', await copyData(), '--format', 'json');
    const exported = JSON.parse(stdout);
    expect(exported).toMatchObject(submissions);
    expect(exported.map(({ data }) => data)).toEqual(submissions.map(({ data }) => data));
  });

  it('shows in the inbox, with each file whole', async () => {
    const { inbox } = await startService({ folder: await copyData() });
    for (const { id, data, files = [] } of submissions) {
      expect(await (await inbox(`/submissions/${id}`)).text()).toContain(data.name);
      for (const [position, { sha256 }] of files.entries()) {
        const bytes = await (await inbox(`/submissions/${id}/files/${position}`)).arrayBuffer();
        expect(createHash('sha256').update(Buffer.from(bytes)).digest('hex')).toBe(sha256);
      }
    }
  });

  it('is delivered where that was pending', async () => {
    const [folder, receiver] = [await copyData(), await startReceiver()];
    const { db } = await openDatabase(folder);
    const pending = await db.updateTable('deliveries').set({ due_at: 0 }).where('state', '=', 'pending').returningAll().execute();
    await db.destroy();
    await startService({ folder, config: deliveringTo({ crm: receiver.target }) });
    expect(pending).not.toEqual([]);
    await eventually(() => expect(receiver.taken().map(({ submission }) => submission.data))
      .toEqual(pending.map((delivery) => submissions.find(({ id }) => id === delivery.submission_id).data)));
  });

  it('still checks its forms while the site is down', async () => {
    const against = { url: await serve((_, response) => response.writeHead(503).end()) };
    const { send } = await startChecking({}, { folder: await copyData(), against });
    const { form, data } = submissions.findLast(({ spam, files }) => !spam && !files);
    expect(faultsOf(await send({ ...data, email: 'nobody' }, form))).toEqual(['email']);
    expect(await send(data, form)).toMatchObject({ status: 201, data });
  });

  describe('as a draft', () => {
    const site = useSite({ 'nav.md': 'Nav', 'footer.md': 'Footer', [`${draft.page}.html`]: `<main><div>${draft.html}</div></main>` });

    it('comes back, on its step', async () => {
      const page = await site.open(draft.page, {
        async prepare(opened) {
          await opened.clock.setFixedTime(JSON.parse(draft.value).expires - 1000);
          await opened.addInitScript(({ key, value }) => localStorage.setItem(key, value), draft);
        },
      });
      expect(await formData(page)).toEqual(draft.restores.data);
      expect(await page.locator('.wizard-step:visible > fieldset').getAttribute('name')).toBe(draft.restores.step);
    });
  });
});
