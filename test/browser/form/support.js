import { expect } from 'chai';
import decorate from '../../../blocks/form/form.js';
import { loadCSS, loadScript } from '../../../scripts/aem.js';

const realFetch = window.fetch;
const listeners = [];

before(async () => {
  document.documentElement.lang = 'en';
  document.body.classList.add('appear');
  await Promise.all([loadCSS('/styles/styles.css'), loadCSS('/blocks/form/form.css')]);
});

afterEach(() => {
  window.fetch = realFetch;
  for (const stop of listeners.splice(0)) stop();
  for (const element of document.querySelectorAll('main, meta[data-test]')) element.remove();
  document.body.classList.remove('dark');
});

export const page = () => document.querySelector('main') ?? document.body.appendChild(document.createElement('main'));

/** Each row is a list of cells' HTML, or one string with | between them. */
export const blockHtml = (rows) => rows
  .map((row) => (Array.isArray(row) ? row : row.split('|')).map((cell) => `<div>${cell.trim()}</div>`).join(''))
  .map((cells) => `<div>${cells}</div>`).join('');

export async function mountTable(...rows) {
  const block = page().appendChild(document.createElement('div'));
  block.className = 'form block';
  block.innerHTML = blockHtml(rows);
  await decorate(block);
  return block;
}

export const code = (text) => `<pre><code>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</code></pre>`;

export const SUBMIT = { fieldType: 'button', buttonType: 'submit', name: 'send', label: { value: 'Send' } };

/** Mounts Adaptive Forms fields, each labelled by its name unless it says otherwise, with a submit button. */
export function mountJson(items, root = {}, ...rows) {
  const labelled = (item) => ({ label: { value: item.name }, ...item, items: item.items?.map(labelled) });
  const form = { action: '/submit', items: [...items.map(labelled), SUBMIT], ...root };
  return mountTable([code(JSON.stringify(form))], ...rows);
}

export function setMetadata(name, content) {
  const meta = Object.assign(document.createElement('meta'), { name, content });
  meta.dataset.test = '';
  document.head.append(meta);
}

export async function until(condition) {
  for (let tries = 0; tries < 1000; tries += 1) {
    const result = condition();
    if (result) return result;
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
  throw new Error(`Never came true: ${condition}`);
}

/** Answers every fetch but that of the form's words, and gives the live list of requests. */
export function serve(answer = () => ({})) {
  const requests = [];
  window.fetch = async (address, options = {}) => {
    const url = new URL(address, location.href);
    if (url.pathname.endsWith('/placeholders.json')) return new Response('', { status: 404 });
    const request = { url, headers: {}, ...options };
    if (typeof options.body === 'string') request.json = JSON.parse(options.body);
    requests.push(request);
    const reply = await answer(request, requests.length);
    return reply instanceof Response ? reply : Response.json(reply);
  };
  return requests;
}

export function listen(target, type, listener) {
  target.addEventListener(type, listener);
  listeners.push(() => target.removeEventListener(type, listener));
}

export const control = (block, name) => block.querySelector(`:is(input, select, textarea, button)[name="${name}"]`);
export const wrapperOf = (block, name) => block.querySelector(`[name="${name}"]`).closest('.field-wrapper');
export const errorOf = (block, name) => wrapperOf(block, name).querySelector(':scope > .form-error')?.textContent;
export const texts = (block, selector) => [...block.querySelectorAll(selector)].map((node) => node.textContent);
export const problemsOf = (block) => texts(block, '.form-problems li');
export const isShown = (element) => element.checkVisibility();

export function type(input, value) {
  input.value = value;
  input.dispatchEvent(new Event('input', { bubbles: true }));
}

export function fill(block, values) {
  for (const [name, value] of Object.entries(values)) type(control(block, name), value);
}

export function choose(input, ...files) {
  const transfer = new DataTransfer();
  for (const file of files) transfer.items.add(file);
  input.files = transfer.files;
  input.dispatchEvent(new Event('change', { bubbles: true }));
}

/** Presses the submit button, and gives the notice that answers it. */
export async function submit(block) {
  const notice = () => block.querySelector('.form-message, .form-error-summary');
  const before = notice();
  block.querySelector('[type=submit]').click();
  return until(() => notice() !== before && notice());
}

/** Submits, expects the form to be accepted, and gives the JSON that it sent. */
export async function sent(block) {
  const requests = serve();
  const notice = await submit(block);
  expect(notice.className, notice.textContent).to.contain('success-message');
  return requests[0].json;
}

export async function expectAccessible(element) {
  await loadScript('/node_modules/axe-core/axe.min.js');
  const { violations } = await window.axe.run(element);
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).to.eql([]);
}
