import type { FormNode } from '../node.ts';

export interface SubmitOptions {
  /** Sent in place of the form's own data. */
  data?: Record<string, unknown>;
  isUnchecked?: boolean;
  payload?: string;
  /** The events that hear of the outcome, in place of `submitSuccess` and `submitError`. */
  outcomes?: [success: string, error: string];
}

export interface RequestOptions {
  url: string;
  method: string;
  body: unknown;
  headers: Record<string, string>;
}

export interface Response {
  ok: boolean;
  /** 0 when no answer came. */
  status: number;
  body: unknown;
  headers: Record<string, string>;
}

/** What a form's handlers can ask of the world outside the model. */
export interface EventHost {
  /** Whether the visitor is changing this node right now. */
  isEditing: (node: FormNode) => boolean;
  /** Marks the wrong fields below a node; `isAsked` when the visitor pressed a button to have them checked. */
  validate: (node: FormNode, isAsked: boolean) => FormNode[];
  submit: (options: SubmitOptions) => void;
  /** Shows the outcome of the last submission as the form would with no handler. */
  showSuccess: () => void;
  showFailure: (message?: string) => void;
  /** With a step, moves that many children along from the one that last had focus. */
  focus: (node: FormNode, step?: number) => void;
  navigate: (url: string, target: string) => void;
  /** Never rejects. */
  request: (options: RequestOptions) => Promise<Response>;
  /** Posts the form's data as AEM takes it. */
  save: (url: string) => Promise<Response>;
  download: (url: string, fileName: string) => void;
  /** Puts AEM's host before one of its paths. */
  externalize: (path: string) => string;
  captchaToken: () => string | undefined;
}
