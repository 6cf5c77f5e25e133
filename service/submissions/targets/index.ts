import { z } from 'zod';
import { aemAssets } from './aem-assets.ts';
import { aemForms } from './aem-forms.ts';
import { email } from './email.ts';
import { googleSheet } from './google-sheet.ts';
import { rest } from './rest.ts';
import { sharepoint } from './sharepoint.ts';
import { slack } from './slack.ts';
import type { Target, TargetType } from './target.ts';
import { teams } from './teams.ts';
import { webhook } from './webhook.ts';

const TARGETS = [
  rest,
  webhook,
  slack,
  teams,
  email,
  sharepoint,
  googleSheet,
  aemForms,
  aemAssets,
] as const;

const [first, ...others] = TARGETS;

/** One configured target, with its secrets filled in. */
export const targetSchema = z.discriminatedUnion('type', [first.schema, ...others.map(({ schema }) => schema)]);

export type TargetConfig = z.output<typeof targetSchema>;

/** Connects to nothing until the first delivery. Keep the target, as it holds on to its access token. */
export function createTarget(config: TargetConfig): Target {
  const type: TargetType<z.ZodType> | undefined = TARGETS.find(({ schema }) => schema.shape.type.value === config.type);
  if (!type) throw new Error(`There is no target of the type "${config.type}".`);
  return type.create(config);
}
