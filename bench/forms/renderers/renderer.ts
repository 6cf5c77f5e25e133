import type { Form, Workload } from '../workloads.ts';

/** A page that shows one form. */
export interface Site {
  /** The folder that serves every path not given here. */
  root: string;
  head: string;
  body: string;
  /** Served at these paths, and counted. */
  data: Record<string, unknown>;
  /** Served in place of the folder's files, and counted. */
  files?: Record<string, string>;
  /** Served at these paths, and left out of every count. */
  furniture?: Record<string, string>;
  /** The attribute that holds a field's name, on its control or around it. */
  nameAttribute: string;
  /** Matches the message of a wrong field. */
  errorSelector: string;
  /** Selectors for what opens the file picker and what shows after a submission. The floor sends nothing. */
  sending?: { picker: string; thanks: string };
}

export interface Renderer {
  name: string;
  title: string;
  /** Says which workloads it takes part in. */
  takes: (workload: Workload) => boolean;
  build: (form: Form) => Site;
}
