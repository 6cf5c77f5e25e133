// What the renderers that need no page loader have in common.
import { BENCH } from '../../support/folders.ts';
import { ENDPOINT, type Workload } from '../workloads.ts';
import type { Site } from './renderer.ts';

interface Library extends Pick<Site, 'nameAttribute' | 'errorSelector' | 'sending'> {
  styles?: string[];
  scripts?: string[];
  /** A module that draws `definition` in `main`. */
  start: string;
}

/** An expression that posts the answers, as a site that uses a peer would. */
export const post = (data: string): string => `fetch('${ENDPOINT}', { method: 'POST', body: JSON.stringify(${data}) })`;

export const isComparison = ({ task }: Workload): boolean => task !== 'churn';

/** The definition is preloaded, so that it never waits for a library's download. */
export function standalone({ styles = [], scripts = [], start, ...markup }: Library, definition: unknown): Site {
  const head = [
    ...styles.map((path) => `<link rel="stylesheet" href="/packages/node_modules/${path}">`),
    ...scripts.map((path) => `<script defer src="/packages/node_modules/${path}"></script>`),
    `<meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="preload" as="fetch" href="/form.json" crossorigin>
    <script type="module">
      const main = document.querySelector('main');
      const definition = await fetch('/form.json').then((response) => response.json());
      ${start}
    </script>`,
  ].join('');
  return { root: BENCH, head, body: '<main></main>', data: { '/form.json': definition }, ...markup };
}
