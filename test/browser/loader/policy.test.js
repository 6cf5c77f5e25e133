import { expect } from 'chai';
import { cleanUp, FIXTURES, importInto, openPage, until } from './support.js';

describe('the content security policy', () => {
  let page;
  let violations;

  beforeEach(async () => {
    violations = [];
    page = await openPage('<div><p>Text</p></div>', {
      prepare: (window) => window.addEventListener('securitypolicyviolation', (event) => {
        violations.push(event.effectiveDirective);
      }),
    });
  });
  afterEach(cleanUp);

  it('lets the page load, and blocks assign innerHTML and load scripts', async () => {
    page.find('main').innerHTML = '<b>Bold</b>';
    await (await importInto(page, '/scripts/aem.js')).loadScript(`${FIXTURES}/script.js`);
    expect([page.texts('main b'), page.window.scriptRuns, violations]).to.eql([['Bold'], 1, []]);
  });

  it('requires Trusted Types, through the default policy', () => {
    expect(page.window.trustedTypes.defaultPolicy.name).to.equal('default');
    expect(page.find('meta[http-equiv]').content).to.include("require-trusted-types-for 'script'");
  });

  it('stops inline handlers and eval', async () => {
    page.find('main').innerHTML = '<button onclick="window.clicked = true">Go</button>';
    page.find('main button').click();
    await until(() => violations.includes('script-src-attr'));
    expect(page.window.clicked).to.equal(undefined);
    expect(() => page.window.Function('return 1')).to.throw(page.window.EvalError);
  });

  it('makes scripts in a contextual fragment inert', () => {
    const html = '<p>Kept</p><SCRIPT type="text/javascript">window.ran = true</SCRIPT>';
    page.find('main').replaceChildren(page.document.createRange().createContextualFragment(html));
    expect([page.texts('main p'), page.window.ran]).to.eql([['Kept'], undefined]);
  });

  it('is the same on the 404 page', async () => {
    const missing = new DOMParser().parseFromString(await (await fetch('/404.html')).text(), 'text/html');
    expect(missing.querySelector('meta[http-equiv]').content).to.equal(page.find('meta[http-equiv]').content);
  });
});
