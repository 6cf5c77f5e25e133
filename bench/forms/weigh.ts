import { brotli } from '../support/brotli.ts';
import { sum } from '../support/numbers.ts';
import type { Sample } from './tasks.ts';
import type { Visit } from './visit.ts';

const SCRIPT = /<script\b[^>]*>(.*?)<\/script>/gis;

const kilobytes = (bodies: Buffer[]): number => sum(bodies.map((body) => brotli(body).length)) / 1000;

/** What the page has fetched so far, with the scripts that its head holds inline. */
export function weigh({ site, requests, isCounted }: Visit): Sample {
  const counted = requests.filter(({ path }) => isCounted(path));
  const fetched = (extension: string): Buffer[] => (
    counted.flatMap(({ path, body }) => body && path.endsWith(extension) ? [body] : [])
  );
  const inline = [...site.head.matchAll(SCRIPT)].flatMap(([, code]) => code ? [Buffer.from(code)] : []);
  return {
    scriptKB: kilobytes([...fetched('.js'), ...inline]),
    styleKB: kilobytes(fetched('.css')),
    requests: counted.length,
  };
}
