// Whatever an author's markup is, the form block draws a form or a message, and only the rich text that it documents.
import { expect } from 'chai';
import decorate from '../../../blocks/form/form.js';
import { mountJson, page, serve, submit } from './support.js';

const SEED = 20_301_231;

const ALLOWED = 'a b strong i em u s del small sub sup code br p ul ol li blockquote h2 h3 h4 h5 h6'.split(' ');
const FORBIDDEN = `script style iframe object embed template noscript noembed noframes xmp plaintext textarea title select
  option form input button img video audio base meta link table tr td caption details dialog span div h1 svg math mtext
  mglyph annotation-xml foreignObject desc animate use x-y`.split(/\s+/);

const ADDRESSES = [
  'javascript:fuzzed()', ' JaVaScRiPt:fuzzed()', 'java\tscript:fuzzed()', 'java&#10;script:fuzzed()', '&#1;javascript:fuzzed()',
  '&#106;avascript&colon;fuzzed()', 'javascript://example.invalid/%0afuzzed()', 'javascript:"https://"', 'vbscript:fuzzed',
  'data:text/html,<script>fuzzed()</script>', 'blob:null/1', 'file:///x', 'view-source:https://example.invalid', 'httpsx:y',
  'https://example.invalid/', '//example.invalid', '/a:b', '?javascript:', '#x', 'mailto:a@example.invalid', 'tel:1', '',
];

const ATTRIBUTES = [
  'onerror="fuzzed()"', 'onfocus=fuzzed() autofocus', 'onload=fuzzed()', 'open ontoggle=fuzzed()', 'style="color:red"',
  'id=fuzz', 'class=fuzz', 'name=childNodes', 'name=localName', 'name=getAttribute', 'is=x-y', 'target=_blank', 'target=_top',
  'encoding="text/html"', 'xmlns="http://www.w3.org/2000/svg"', 'shadowrootmode=open', 'srcdoc="<script>fuzzed()</script>"',
  'title="</noscript></style></textarea><img src=data: onerror=fuzzed()>"',
];

/** Markup that parses one way, and another once it has been written out and parsed again. */
const MUTATIONS = [
  '<math><mtext><table><mglyph><style><img src=data: onerror=fuzzed()>',
  '<form><math><mtext></form><form><mglyph><style></math><img src=data: onerror=fuzzed()>',
  '<svg></p><style><a id="</style><img src=data: onerror=fuzzed()>">',
  '<svg><a xlink:href="javascript:fuzzed()"><text>x</text></a></svg>',
  '<noscript><p title="</noscript><img src=data: onerror=fuzzed()>">',
  '<a href=/one><table><a href="javascript:fuzzed()">',
  '<!--><img src=data: onerror=fuzzed()>-->',
  '<![CDATA[><img src=data: onerror=fuzzed()>]]>',
  '<form><input name=childNodes><input name=nodeName></form>',
  '&lt;img src=data: onerror=fuzzed()&gt;',
];

const TEXTS = ['word', 'two words', '<', '>', '&', '"', '</', '<!--', '&amp;lt;', '&#0;', '\0', '\u202e', '__proto__', '${0}', '1'];

const TYPES = `text email number textarea select radio checkbox note heading fieldset step submit button hidden rating review
  confirmation`.split(/\s+/);
const COLUMNS = ['Name', 'Help', 'Options', 'Option names', 'Placeholder', 'Tooltip', 'Value', 'Required error message', 'Show if'];

/** A Lehmer generator, so that every run tries the same inputs. */
function createFuzzer() {
  let state = SEED;
  const below = (limit) => (state = state * 48_271 % 2_147_483_647) % limit;
  const pick = (list) => list[below(list.length)];
  const some = (most, make) => Array.from({ length: below(most + 1) }, make);
  const quoted = (name) => `${name}="${pick(ADDRESSES).replaceAll('"', '&quot;')}"`;
  const attribute = () => below(3) ? pick(ATTRIBUTES) : quoted(pick(['href', 'xlink:href', 'action', 'formaction', 'ping']));

  function element(depth) {
    const tag = pick(pick([ALLOWED, ALLOWED, FORBIDDEN, ['a']]));
    const attributes = [...tag === 'a' ? [quoted('href')] : [], ...some(2, attribute)];
    const closing = pick([`</${tag}>`, `</${tag}>`, '', `</${pick(FORBIDDEN)}>`]);
    return `<${tag} ${attributes.join(' ')}>${markup(depth - 1)}${closing}`;
  }

  function markup(depth = 3) {
    return some(3, () => depth && below(3) ? element(depth) : pick(below(4) ? TEXTS : MUTATIONS)).join('');
  }

  return { pick, some, markup };
}

const isSafeAddress = (address) => !URL.canParse(address, location.href)
  || /^(https?|mailto|tel):$/.test(new URL(address, location.href).protocol);

function isAllowedAttribute(element, { name, value }) {
  return element.localName === 'a' && (name === 'href' ? isSafeAddress(value) : name === 'target' && value === '_blank');
}

const isAllowed = (element) => element instanceof HTMLElement && ALLOWED.includes(element.localName)
  && [...element.attributes].every((attribute) => isAllowedAttribute(element, attribute));

/** Where rich text goes, less the stars of a rating. */
const RICH_TEXT = `:is(label, legend, .field-description, .button, .success-message, .plain-text-wrapper > *, .heading-wrapper > *)
  *:not(.form-unseen, input:has(+ .form-unseen))`;

const NEVER = 'script, style, iframe, object, embed, base, meta, link, math, img, form form, #fuzz, .fuzz, [is], [srcdoc], [ping]';

const canRun = (element) => element.matches(NEVER) || [...element.attributes].some(({ name, value }) => (
  name.startsWith('on') || (/(href|src|action)$/.test(name) && !isSafeAddress(value))
));

const faultsIn = (block) => [
  ...[...block.querySelectorAll(RICH_TEXT)].filter((element) => !isAllowed(element)),
  ...[...block.querySelectorAll('*')].filter(canRun),
].map((element) => element.cloneNode().outerHTML);

/** A cell is parsed where nothing runs, and has lost its handlers, as under a site's Content Security Policy. */
function cellOf(html) {
  const template = Object.assign(document.createElement('template'), { innerHTML: html });
  for (const element of template.content.querySelectorAll('[onerror], [onload], [ontoggle]')) {
    for (const name of ['onerror', 'onload', 'ontoggle']) Element.prototype.removeAttribute.call(element, name);
  }
  const cell = document.createElement('div');
  cell.append(template.content);
  return cell;
}

/** Off the page until it is decorated, so that only what the block draws can run. */
async function mountCells(rows) {
  const block = Object.assign(document.createElement('div'), { className: 'form block' });
  for (const row of rows) block.appendChild(document.createElement('div')).append(...row.map(cellOf));
  await decorate(block);
  return page().appendChild(block);
}

describe('fuzzed markup', () => {
  let runs;

  beforeEach(() => {
    runs = 0;
    window.fuzzed = () => runs += 1;
    serve();
  });

  afterEach(() => expect(runs, 'scripts that ran').to.equal(0));

  it('is caught by these checks when nothing cleans it', () => {
    for (const html of ['<span>', '<b id=a>', '<a href=" java\tscript:1">', '<a href=/ target=_top>', '<svg><a></a></svg>']) {
      expect(faultsIn(cellOf(`<label>${html}</label>`)), html).not.to.eql([]);
    }
  });

  it('in rich text keeps every allowed element, and nothing else', async () => {
    const { markup } = createFuzzer();
    const kept = new Set();
    for (let round = 0; round < 300; round += 1) {
      const html = markup();
      const rich = { value: html, richText: true };
      const block = await mountJson([
        { name: 'text', label: rich, description: html },
        { name: 'choice', fieldType: 'radio-group', label: rich, enum: ['a'], enumNames: [rich] },
        { name: 'note', fieldType: 'plain-text', ...rich },
      ], { thankYouMsg: html });
      expect(block.querySelectorAll('form input'), html).to.have.length(2);
      if (round % 10 === 0) expect((await submit(block)).className, html).to.contain('success-message');
      expect(faultsIn(block), html).to.eql([]);
      for (const { localName } of block.querySelectorAll(RICH_TEXT)) kept.add(localName);
      block.remove();
    }
    expect([...kept]).to.have.members(ALLOWED);
  });

  it('in a table\'s cells gives a form or a message, and nothing that can run', async () => {
    const { pick, some, markup } = createFuzzer();
    let forms = 0;
    for (let round = 0; round < 300; round += 1) {
      const header = ['Type', 'Label', ...new Set(some(4, () => pick(COLUMNS)))];
      const row = () => [pick([...TYPES, markup(1)]), ...header.slice(1).map(() => markup(2))];
      const rows = [...some(1, () => header), row(), ...some(3, row), ...some(1, () => ['thank you', markup(2)])];
      const input = JSON.stringify(rows);
      const block = await mountCells(rows).catch((error) => expect.fail(`${error} from ${input}`));
      expect(block.querySelector('form, .form-message'), input).not.to.equal(null);
      expect(faultsIn(block), input).to.eql([]);
      if (block.querySelector('form')) forms += 1;
      block.remove();
    }
    expect(forms).to.be.above(200);
  });
});
