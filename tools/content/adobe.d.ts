// The parts that we use of Adobe's packages, whose own types are missing or incomplete.

declare module '@adobe/helix-html-pipeline' {
  import type { Root } from 'hast';

  export class PipelineResponse {
    constructor(body?: string, init?: { status?: number });
    status: number;
    body: string;
    headers: Map<string, string>;
    document?: Root;
    error?: string;
  }

  export class PipelineRequest {
    constructor(url: URL, init: { headers: Record<string, string> });
    url: URL;
  }

  export class PipelineState {
    constructor(options: {
      org: string;
      site: string;
      ref: string;
      partition: 'preview' | 'live';
      path: string;
      log: Pick<Console, 'debug' | 'info' | 'warn' | 'error'>;
      s3Loader: { getObject(bucket: string, key: string): PipelineResponse };
      config: {
        contentBusId: string;
        owner: string;
        repo: string;
        head: { html: string };
        metadata: { source: string[] };
      };
    });
    type: string;
  }

  export function htmlPipe(state: PipelineState, request: PipelineRequest): Promise<PipelineResponse>;
}

declare module '@adobe/helix-markdown-support' {
  import type { Root } from 'mdast';
  import type { Plugin } from 'unified';

  export const remarkGfmNoLink: Plugin<[], Root>;
  export function dereference(tree: Root): Root;
}

declare module '@adobe/remark-gridtables' {
  import type { Root } from 'mdast';
  import type { Plugin } from 'unified';

  const remarkGridTables: Plugin<[], Root>;
  export default remarkGridTables;
}
