import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';

/** How many proxies add to X-Forwarded-For, or the one header in which a proxy gives the visitor's address. */
export type ProxyTrust = number | string;

/** Some proxies add the port. */
const withoutPort = (address: string): string => address.replace(/^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2');

function forwardedAddress({ headers }: IncomingMessage, trust: ProxyTrust): string {
  const [header, hops] = typeof trust === 'string' ? [trust, 1] : ['x-forwarded-for', trust];
  if (!hops) return '';
  // Each proxy adds to the end, so whatever stands before their entries is the sender's own claim.
  return withoutPort(String(headers[header] ?? '').split(',').at(-hops)?.trim() ?? '');
}

export function clientAddress(request: IncomingMessage, trust: ProxyTrust): string {
  const forwarded = forwardedAddress(request, trust);
  const address = isIP(forwarded) ? forwarded : request.socket.remoteAddress ?? '';
  return address.replace(/^::ffff:(?=\d+\.)|%.*/gi, '');
}

/** One subscriber has a whole /64 of IPv6 addresses. */
export function networkOf(address: string): string {
  if (!address.includes(':')) return address;
  const [head = [], tail = []] = new URL(`http://[${address}]`).hostname.slice(1, -1).split('::')
    .map((groups) => groups.split(':').filter(Boolean));
  return [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail].slice(0, 4).join(':');
}
