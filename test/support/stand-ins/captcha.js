import { randomUUID } from 'node:crypto';
import { Answer, startStandIn } from './server.js';

const GLOBALS = { recaptcha: 'grecaptcha', 'recaptcha-v3': 'grecaptcha', turnstile: 'turnstile', hcaptcha: 'hcaptcha' };

/** Runs in the page. Like the real ones, it is ready a moment after it has loaded. */
function vendorScript(name) {
  const { origin, searchParams } = new URL(document.currentScript.src);
  const widgets = [];
  const solve = async (sitekey, action = '') => (
    await fetch(`${origin}/solve?${new URLSearchParams({ sitekey, action, hostname: location.hostname })}`)
  ).text();
  const answer = ({ options }) => solve(options.sitekey, options.action).then(options.callback, options['error-callback']);

  const api = {
    render(holder, options) {
      if (searchParams.get('render') !== 'explicit') throw new Error('The script was not loaded for widgets.');
      const widget = { options, box: Object.assign(document.createElement('input'), { type: 'checkbox', ariaLabel: 'Not a robot' }) };
      widget.box.addEventListener('click', () => answer(widget));
      if (name === 'turnstile') answer(widget);
      else if (options.size !== 'invisible') holder.append(widget.box);
      return widgets.push(widget) - 1;
    },
    reset(id) {
      widgets[id].box.checked = false;
      if (name === 'turnstile') answer(widgets[id]);
    },
    execute(id, options) {
      if (widgets[id]) return void answer(widgets[id]);
      if (id !== searchParams.get('render')) throw new Error('The script was not loaded for this site key.');
      return solve(id, options.action);
    },
  };
  setTimeout(() => {
    window[name] = api;
    window[searchParams.get('onload')]();
  });
}

/** One vendor's script, and its verification of tokens that are good once. */
export async function startCaptcha(provider, siteKey = `${provider}-key`) {
  const secret = `${provider}-secret`;
  const tokens = new Map();
  const spent = new Set();
  const refuse = (code) => new Answer(provider === 'turnstile' ? 400 : 200, { success: false, 'error-codes': [code] });

  function issue(facts = {}) {
    const token = randomUUID();
    const usual = { 'recaptcha-v3': { action: 'submit', score: 0.9 }, turnstile: { action: 'submit' } }[provider];
    tokens.set(token, { hostname: '127.0.0.1', ...usual, ...facts });
    return token;
  }

  function verify({ secret: given, response, sitekey }) {
    if (given !== secret) return refuse(given ? 'invalid-input-secret' : 'missing-input-secret');
    if (sitekey && sitekey !== siteKey) return refuse('sitekey-secret-mismatch');
    if (!tokens.has(response)) return refuse(response ? 'invalid-input-response' : 'missing-input-response');
    if (spent.has(response)) return refuse(provider === 'hcaptcha' ? 'already-seen-response' : 'timeout-or-duplicate');
    spent.add(response);
    return new Answer(200, { success: true, challenge_ts: new Date().toJSON(), ...tokens.get(response) });
  }

  const vendor = await startStandIn(async (request) => {
    const { method, path, query } = request;
    if (path === '/api.js') return new Answer(200, `(${vendorScript})('${GLOBALS[provider]}')`, { 'content-type': 'text/javascript' });
    if (path === '/solve' && query.get('sitekey') === siteKey) {
      const token = issue({ hostname: query.get('hostname'), action: query.get('action') || undefined });
      return new Answer(200, token, { 'access-control-allow-origin': '*' });
    }
    return method === 'POST' && path === '/siteverify' ? verify(Object.fromEntries(await request.form())) : new Answer(404);
  });

  return {
    ...vendor,
    issue,
    spent,
    siteKey,
    script: `${vendor.url}/api.js`,
    settings: { provider, secret, verifyUrl: `${vendor.url}/siteverify` },
  };
}
