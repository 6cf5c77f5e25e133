import type { Tab } from '../definition/sheet/workbook.ts';
import type { Row } from '../definition/types.ts';

/** What loading a form needs of the place that it runs in: a browser, the service or the command line. */
export interface Host {
  /** The page that the form is on, which links are relative to. */
  page: { href: string; origin: string };
  /** Rejects with a FatalProblem. */
  fetchText: (address: string) => Promise<string>;
  /** The rows of each form block in a page's HTML. */
  readForms: (html: string) => Row[][];
  /** The page's metadata of that name, or nothing. */
  metadata: (name: string) => string;
  /** Starts to fetch a script that the form is likely to need, such as `parts/rules`. */
  preload: (name: string) => void;
}

/** The page or sheet that a table is in, which its links are relative to. */
export interface Home {
  href: string;
  /** The sheets that came with it. */
  tabs?: Tab[];
}
