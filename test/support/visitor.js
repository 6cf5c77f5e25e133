// For browser tests of what depends on a visitor's consent.

export const meta = (values) => Object.entries(values).map(([name, content]) => `<meta name="${name}" content="${content}">`).join('');

/** The real Web SDK, pointed at a name that leads nowhere. */
export const ADOBE = {
  'adobe-org-id': 'ABC@AdobeOrg',
  'adobe-datastream-id': 'browser',
  'adobe-edge-domain': 'edge.invalid',
  'adobe-sdk': '/node_modules/@adobe/alloy/dist/alloy.min.js',
};

export const cookieNames = () => document.cookie.split('; ').filter(Boolean).map((cookie) => cookie.split('=')[0]).sort();

export function answerConsent(answer) {
  document.cookie = `formwork-consent=${answer}; Path=/`;
}

export function forgetVisitor() {
  for (const name of cookieNames()) document.cookie = `${name}=; Path=/; Max-Age=0`;
  localStorage.clear();
}

/** Answers a window's calls to the Edge Network, and adds their events to the list. */
export function catchAdobeEvents(window, events) {
  const { fetch } = window;
  const handle = [{ type: 'state:store', payload: [{ key: 'kndctr_ABC_AdobeOrg_identity', value: 'visitor' }] }];
  const keep = async (body) => events.push(...JSON.parse(await new Response(body).text()).events);
  window.navigator.sendBeacon = (_, body) => Boolean(keep(body));
  window.fetch = async (address, options) => {
    if (!String(address).startsWith('https://edge.invalid/')) return fetch(address, options);
    await keep(options.body);
    return Response.json({ handle });
  };
}
