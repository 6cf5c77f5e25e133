import { expect, it } from 'vitest';
import { startGoogleSheet } from '../../../support/stand-ins/google-sheet.js';
import { Answer } from '../../../support/stand-ins/server.js';
import { newRsaKey } from '../../../support/stand-ins/tokens.js';
import { connect, described, failureOf, fileOf, INBOX, RECEIVED } from './support.js';

const records = ({ rows: [headings, ...rows] }) => rows.map((row) => Object.fromEntries(row.map((cell, n) => [headings[n], cell])));

it('starts an empty tab, and keeps text as text', async () => {
  const { deliver, tabs } = await connect(startGoogleSheet(), { spreadsheet: 'https://example.com/spreadsheets/d/sheet-id/edit#gid=0' });
  await deliver({ id: 'mine', '=A1': '=1+1', phone: '+0041', home: { seats: 2 }, cv: [described(fileOf('cv', 'cv.pdf', ''))] });
  expect(tabs[0].rows).toEqual([
    ['id', 'form', 'receivedAt', 'id (2)', '=A1', 'phone', 'home.seats', 'cv'],
    ['s1', '/contact', RECEIVED, 'mine', '=1+1', '+0041', 2, 'cv.pdf'],
  ]);
});

it('follows the headings that are there, and adds the missing ones', async () => {
  const { deliver, tabs } = await connect(startGoogleSheet(), { tab: "Q1's leads/EU" });
  tabs[1].rows.push(['city ', 'Our notes', 'id'], ['Bern', 'called', 's0']);
  await deliver({ ok: false, city: 'Zürich' });
  expect(tabs[1].rows).toEqual([
    ['city ', 'Our notes', 'id', 'form', 'receivedAt', 'ok'],
    ['Bern', 'called', 's0'],
    ['Zürich', '', 's1', '/contact', RECEIVED, false],
  ]);
});

it.each([/PUT/, /batchUpdate/, /append/])('adds one row to a wide tab when the reply to %s is lost', async (step) => {
  const { deliver, tabs, loseNextReply } = await connect(startGoogleSheet());
  tabs[0].rows.push(Array.from({ length: 27 }, (_, n) => `c${n}`));
  tabs[0].columnCount = 27;
  loseNextReply(step);
  expect((await failureOf(deliver({ city: 'Bern' }))).permanent).toBe(false);
  await deliver({ city: 'Bern' });
  expect(tabs[0].rows.map((row) => row.slice(27))).toEqual([['id', 'form', 'receivedAt', 'city'], ['s1', '/contact', RECEIVED, 'Bern']]);
});

it('keeps values under their own headings when deliveries overlap', async () => {
  const { deliver, tabs } = await connect(startGoogleSheet());
  const ids = ['a', 'b', 'c', 'd'];
  await Promise.all(ids.map((id) => deliver({ [id]: id }, { id })));
  expect(records(tabs[0])).toMatchObject(ids.map((id) => ({ id, [id]: id })));
});

it('adds no row when its headings did not stay', async () => {
  const { deliver, tabs, failNext } = await connect(startGoogleSheet());
  failNext(new Answer(200, {}), /PUT/);
  expect(await failureOf(deliver())).toEqual({ message: expect.stringContaining('headings changed'), permanent: false });
  expect(tabs[0].rows).toEqual([]);
});

it('cuts text to the length of a cell', async () => {
  const { deliver, tabs } = await connect(startGoogleSheet());
  await deliver({ fits: 'a'.repeat(50_000), over: 'a'.repeat(50_001) });
  expect(records(tabs[0])).toMatchObject([{ fits: 'a'.repeat(50_000), over: expect.stringContaining(`a… [cut: see ${INBOX}]`) }]);
});

it.each([
  [{ privateKey: newRsaKey() }, /^Google sign-in answered 400 \(invalid_grant\)/],
  [{ spreadsheet: 'not-shared' }, /403 \(PERMISSION_DENIED\).* share the spreadsheet/],
  [{ spreadsheet: 'other' }, /404 \(NOT_FOUND\)/],
  [{ tab: 'Other' }, /no tab "Other"/],
  [{}, /must start in cell A1/],
])('gives up on a mistake (%#)', async (settings, message) => {
  const { deliver, tabs } = await connect(startGoogleSheet(), settings);
  tabs[0].rows.push(['', 'city']);
  expect(await failureOf(deliver())).toEqual({ message: expect.stringMatching(message), permanent: true });
});
