import { expect } from 'chai';
import { goTo } from './address.js';
import { code, control, errorOf, fill, mountJson, mountTable, setMetadata, submit, texts, until } from './support.js';

const ENGLISH = 'Enter an answer for “a”.';
const FRENCH = 'Saisissez une réponse pour «\u00a0a\u00a0».';
const SPANISH = 'Introduzca una respuesta para «a».';

const REQUIRED = { name: 'a', required: true };
const sheet = (words) => ({ data: Object.entries(words).map(([Key, Text]) => ({ Key, Text })) });

/** Answers for each path, and 404 for others. Gives the live list of paths asked for. */
function serveFiles(files) {
  const paths = [];
  window.fetch = async (path) => {
    paths.push(String(path));
    const body = await files[path];
    if (body instanceof Error) throw body;
    return typeof body === 'object' ? Response.json(body) : new Response(body, { status: body ? 200 : 404 });
  };
  return paths;
}

async function requiredMessage(root) {
  const block = await mountJson([REQUIRED], root);
  await submit(block);
  return errorOf(block, 'a');
}

afterEach(() => {
  document.documentElement.lang = 'en';
});

describe('the form speaks', () => {
  for (const [lang, message] of [
    ['fr-CA', FRENCH], ['DE', 'Geben Sie eine Antwort für „a“ ein.'], ['es_MX', SPANISH],
    ['ja', '「a」を入力してください。'], ['ar-EG', 'يُرجى إدخال إجابة عن «a».'], ['it', ENGLISH],
    ['arn', ENGLISH], ['', ENGLISH],
  ]) {
    it(`in a page of the language "${lang}"`, async () => {
      document.documentElement.lang = lang;
      expect(await requiredMessage()).to.equal(message);
    });
  }

  it('from the moment that it is drawn', async () => {
    document.documentElement.lang = 'de';
    const block = await mountTable('step | Eins', 'text | A', 'step | Zwei', 'text | B');
    expect(texts(block, '.wizard-count, button')).to.eql(['Schritt 1 von 2', 'Zurück', 'Weiter', 'Absenden']);
  });

  it('its definition\'s language, in that language\'s direction', async () => {
    const blocks = [await mountJson([REQUIRED], { lang: 'ar' }), await mountJson([REQUIRED])];
    document.documentElement.lang = 'he';
    blocks.push(await mountJson([REQUIRED]), await mountJson([REQUIRED], { lang: 'en_GB' }));
    expect(blocks.map(({ lang, dir }) => [lang, dir])).to.eql([['ar', 'rtl'], ['', ''], ['', 'rtl'], ['en-GB', 'ltr']]);
    expect(await requiredMessage({ lang: 'es' })).to.equal(SPANISH);
  });

  it('when it cannot load', async () => {
    document.documentElement.lang = 'fr';
    expect(texts(await mountTable([code('{')]), '.form-message'))
      .to.eql(['Ce formulaire n’est pas disponible. Veuillez réessayer plus tard.']);
    serveFiles({ '/placeholders.json': sheet({ 'Form Unavailable': 'Fermé' }) });
    expect(texts(await mountTable([code('{')]), '.form-message')).to.eql(['Fermé']);
  });
});

describe('the placeholders sheet', () => {
  it('replaces words of each kind, however their keys are spelled', async () => {
    serveFiles({
      '/placeholders.json': sheet({
        'Form Submit': 'Go', 'form-min-length': '<i>${0}</i> or more', formSummary: 'Oops', ' FORM_DROP_FILE ': 'Drop it',
        'Form Sent': 'Got it', 'Form Required': ' ', required: 'Not the form\'s',
      }),
      [`${location.origin}/answers`]: {},
    });
    const block = await mountTable('Type | Name | Min | Required', 'text | a | 3', 'text | b | | yes', 'file | c', 'endpoint | /answers');
    expect(texts(block, '[type=submit], .form-drop-zone')).to.eql(['Drop it', 'Go']);
    fill(block, { a: 'x' });
    expect(texts(await submit(block), 'h2')).to.eql(['Oops']);
    expect([errorOf(block, 'a'), errorOf(block, 'b')]).to.eql(['<i>3</i> or more', 'Enter an answer for “b”.']);
    fill(block, { a: 'xyz', b: 'x' });
    expect((await submit(block)).textContent).to.equal('Got it');
  });

  it('gives way to a field\'s own message', async () => {
    serveFiles({ '/placeholders.json': sheet({ 'Form Required': 'Site' }) });
    const block = await mountJson([{ ...REQUIRED, constraintMessages: { required: 'Own' } }]);
    await submit(block);
    expect(errorOf(block, 'a')).to.equal('Own');
  });

  it('may be the first of a workbook, with headers in lower case', async () => {
    serveFiles({ '/placeholders.json': { ':names': ['one'], one: { data: [null, { key: 'Form Required', text: 'Book' }] } } });
    expect(await requiredMessage()).to.equal('Book');
  });

  for (const [path, lang, formLang, message] of [
    ['/fr/a/b', 'fr', undefined, 'fr'],
    ['/ch/de/a', 'de-CH', undefined, 'ch/de'],
    ['/es/a', 'es', undefined, SPANISH],
    ['/it/a', 'it', undefined, 'root'],
    ['/fr', 'fr', undefined, 'root'],
    ['/a', 'fr', 'fr-BE', 'root'],
    ['/fr/a', 'fr', 'es', SPANISH],
    ['/a', 'en', 'es', SPANISH],
  ]) {
    it(`at ${path} in ${lang}, for a form in ${formLang ?? 'the same'}, gives "${message}"`, async () => {
      goTo(path);
      document.documentElement.lang = lang;
      serveFiles({
        '/placeholders.json': sheet({ 'Form Required': 'root' }),
        '/fr/placeholders.json': sheet({ 'Form Required': 'fr' }),
        '/ch/de/placeholders.json': sheet({ 'Form Required': 'ch/de' }),
      });
      expect(await requiredMessage({ lang: formLang })).to.equal(message);
    });
  }

  for (const folder of ['/shop', '/shop/', '/shop/placeholders.json']) {
    it(`is where the metadata ${folder} says`, async () => {
      setMetadata('placeholders', folder);
      serveFiles({ '/shop/placeholders.json': sheet({ 'Form Required': 'Shop' }) });
      expect(await requiredMessage()).to.equal('Shop');
    });
  }

  for (const [state, body] of [['missing'], ['no JSON', '<html>'], ['no sheet', { data: 7 }], ['out of reach', new TypeError('Failed')]]) {
    it(`may be ${state}`, async () => {
      serveFiles({ '/placeholders.json': body });
      expect(await requiredMessage({ lang: 'fr' })).to.equal(FRENCH);
    });
  }

  it('may be slow, and then serves for what is yet to be said', async () => {
    const { promise, resolve } = Promise.withResolvers();
    serveFiles({ '/placeholders.json': promise });
    document.documentElement.lang = 'fr';
    const block = await mountJson([REQUIRED]);
    await submit(block);
    expect(errorOf(block, 'a')).to.equal(FRENCH);
    resolve(sheet({ 'Form Required': 'Enfin' }));
    await until(() => {
      block.querySelector('[type=submit]').click();
      return errorOf(block, 'a') === 'Enfin';
    });
  });

  it('may come after the form is drawn, and then replaces every word on show, keeping answers and focus', async () => {
    const { promise, resolve } = Promise.withResolvers();
    const german = (await import('../../../blocks/form/parts/de.js')).default;
    const items = [{ ':type': 'wizard', name: 'steps', items: [{ name: 'step', items: [
      { name: 'file', fieldType: 'file-input', default: { name: 'a.pdf' } },
      { name: 'secret', fieldType: 'password' },
      { name: 'stars', ':type': 'rating', type: 'number' },
      { name: 'sign', ':type': 'signature' },
      { name: 'long', fieldType: 'multiline-input', maxLength: 9 },
      { name: 'find', fieldType: 'drop-down', ':type': 'searchable-select', enum: ['x', 'y'] },
      { name: 'rows', repeatable: true, minOccur: 0, items: [{ name: 'cell' }] },
      { name: 'dialog', ':type': 'modal', items: [{ name: 'inside' }] },
      { name: 'tabs', ':type': 'tabs', items: [{ name: 'tab', label: undefined, items: [{ name: 'first' }] }] },
      { name: 'terms', ':type': 'tnc', label: undefined, items: [
        { name: 'links', fieldType: 'checkbox-group', ':type': 'toggleablelink', enum: ['/terms'] },
        { name: 'agree', fieldType: 'checkbox', enabled: false },
      ] },
      { fieldType: 'plain-text', ':type': 'review' },
      { fieldType: 'button', buttonType: 'reset', label: undefined },
    ] }] }];
    const wordsOf = (block) => [
      block.textContent,
      ...[...block.querySelectorAll('[aria-label]:not(.form-flag[hidden]), [placeholder]')]
        .map((each) => each.ariaLabel ?? each.placeholder),
    ];
    serveFiles({ '/placeholders.json': promise });
    const [block, translated] = [await mountJson(items), await mountJson(items, { lang: 'de' })];
    for (const each of [block, translated]) fill(each, { long: 'abc' });
    control(block, 'long').focus();
    expect(block.textContent).to.include('Step 1 of 1');

    resolve(sheet(Object.fromEntries(Object.entries(german).map(([name, text]) => [`form-${name}`, text]))));
    await until(() => block.textContent.includes('Schritt 1 von 1'));
    expect(wordsOf(block)).to.eql(wordsOf(translated));
    expect(document.activeElement).to.include({ name: 'long', value: 'abc' });
  });

  it('waits until a field is entered, when an English form shows no built-in words', async () => {
    const paths = serveFiles({});
    const items = [REQUIRED, { name: 'b', fieldType: 'number-input' }, { name: 'c', fieldType: 'range' }];
    const block = await mountJson(items, { lang: 'en-US' });
    expect(paths).to.eql([]);
    control(block, 'a').focus();
    await submit(block);
    expect(paths).to.eql(['/placeholders.json']);
  });
});
