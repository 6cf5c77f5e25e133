import { readFile } from 'node:fs/promises';

/** The demo's `adobe-edge-domain`. The name is reserved, so it leads nowhere. */
export const EDGE_DOMAIN = 'edge-network.invalid';

/** Adobe's build, as it was installed. The package does not export it. */
export const readWebSdk = (): Promise<string> => (
  readFile(new URL('../../node_modules/@adobe/alloy/dist/alloy.min.js', import.meta.url), 'utf8')
);

/** The SDK calls only https addresses with no port. Run before it, this sends those calls to the stand-in. */
export const detourTo = (standIn: string): string => `// The demo's detour to its stand-in. Adobe's build follows it.
{
  const detour = (address) => String(address).replace('https://${EDGE_DOMAIN}/', '${standIn}/');
  const [fetch, sendBeacon] = [window.fetch, navigator.sendBeacon.bind(navigator)];
  window.fetch = (address, options) => fetch(address instanceof Request ? address : detour(address), options);
  navigator.sendBeacon = (address, data) => sendBeacon(detour(address), data);
}
`;
