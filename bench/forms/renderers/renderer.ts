import type { Form, Workload } from '../workloads.ts';

/** A page that shows one form. */
export interface Site {
  /** The folder that serves every path not given here. */
  root: string;
  head: string;
  body: string;
  /** Served at these paths, and counted. */
  data: Record<string, unknown>;
  /** Served at these paths, and left out of every count. */
  furniture?: Record<string, string>;
  /** The attribute that holds a field's name, on its control or around it. */
  nameAttribute: string;
}

export interface Renderer {
  name: string;
  title: string;
  /** Says which workloads it takes part in. */
  takes: (workload: Workload) => boolean;
  build: (form: Form) => Site;
}
