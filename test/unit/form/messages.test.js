import { readdirSync, readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';
import { UNAVAILABLE } from '../../../blocks/form/head/stand-in.ts';
import { TRANSLATIONS } from '../../../blocks/form/headless.ts';
import { TRANSLATED } from '../../../blocks/form/messages/languages.ts';

const FORM = new URL('../../../blocks/form/', import.meta.url);
const TABLE = /^(?:export )?const (?:WORDS|FAILURES)\b.*= (\{.*\}|\{\n[^]*?\n\});$/gm;

const read = (path) => readFileSync(new URL(path, FORM), 'utf8');
const files = readdirSync(FORM, { recursive: true }).filter((path) => path.endsWith('.ts'));
const english = files.flatMap((path) => [...read(path).matchAll(TABLE)])
  .flatMap(([, table]) => Object.entries(runInNewContext(`(${table})`)));
const languages = readdirSync(new URL('messages/', FORM)).flatMap((name) => /^\w\w(?=\.ts$)/.exec(name) ?? []);

const gapsOf = (entries) => Object.fromEntries(entries.map(([name, text]) => [name, text.match(/\$\{\d\}/g)?.sort() ?? []]));

it('keeps every message in a table named WORDS, where these tests find it', () => {
  const tables = files.flatMap((path) => [...read(path).matchAll(/\bspeaker\([\w.]+, ([^)]*)\)/g)].map(([, words]) => words));
  expect(new Set(tables)).toEqual(new Set(['WORDS', '{ ...FAILURES, ...WORDS }']));
  expect(files.filter((path) => /\bWORDS\b/.test(read(path)) && !read(path).match(TABLE))).toEqual([]);
});

it('gives each message a name of its own', () => {
  const names = english.map(([name]) => name);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

it('ships five translations', () => {
  expect(languages.sort()).toEqual(['ar', 'de', 'es', 'fr', 'ja']);
});

describe.each(languages)('%s', async (language) => {
  const { default: translation } = await import(`../../../blocks/form/messages/${language}.ts`);

  it('has every message and no other, with the same gaps', () => {
    expect(gapsOf(Object.entries(translation))).toEqual(gapsOf(english));
  });

  it('leaves none empty, and no sentence in English', () => {
    expect(english.filter(([name, text]) => !translation[name] || (/\w \w/.test(text) && translation[name] === text))).toEqual([]);
  });

  it('is one that the form loads', () => {
    expect(TRANSLATED).toContain(language);
    expect(TRANSLATIONS.get(language)).toBe(translation);
  });

  it('says the same where no script has loaded', () => {
    expect(UNAVAILABLE[language]).toBe(translation.unavailable);
    expect(read('form.css')).toContain(`&:lang(${language}) { --form-unavailable: "${translation.unavailable}"; }`);
  });
});

it('lists every message in the manual, under its Key', () => {
  const keyOf = (name) => `Form ${name.replace(/^.|[A-Z]/g, (letter) => ` ${letter.toUpperCase()}`).trim()}`;
  const rows = read('../../docs/languages.md').split('## Keys')[1].match(/^\| Form .*/gm);
  expect(rows.sort()).toEqual(english.map(([name, text]) => `| ${keyOf(name)} | \`${text}\` |`).sort());
});
