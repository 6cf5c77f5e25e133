import { randomBytes } from 'node:crypto';
import { readEnvironment, type Variables } from '../../service/submissions/config/environment.ts';
import { loadConfig } from '../../service/submissions/config/load.ts';
import { createDataFolder } from '../../service/submissions/data-folder.ts';
import { INBOX_PATH } from '../../service/submissions/inbox/paths.ts';
import type { Log } from '../../service/submissions/log.ts';
import { openService, type Service } from '../../service/submissions/service.ts';
import type { Warn } from '../content/error.ts';

export interface ServiceChoices {
  /** The service's configuration file. */
  config?: string;
  /** Where its settings and secrets come from. None are read unless this is given. */
  env?: Variables;
}

/** Only trouble reaches the terminal, and as a sentence. */
function terminalLog(warn: Warn): Log {
  const tell: Log['warn'] = ({ target, reason }, message) => warn([message, target, reason].filter(Boolean).join(': '));
  return { info: () => undefined, warn: tell, error: tell };
}

/** The submission service as an author wants it: with an inbox, and with no rate limit unless one is asked for. */
export async function openPreviewService(
  data: string,
  { config: file, env = {} }: ServiceChoices,
  warn: Warn,
): Promise<{ service: Service; inboxLink: string }> {
  const read = readEnvironment(env);
  const inboxToken = read.inboxToken ?? randomBytes(24).toString('base64url');
  const environment = { ...read, inboxToken, rateLimit: env.FORMWORK_RATE_LIMIT ? read.rateLimit : 0 };
  const config = await loadConfig(file, env);
  await createDataFolder(data);
  return {
    service: await openService({ data, config, environment, log: terminalLog(warn) }),
    inboxLink: `${INBOX_PATH}?token=${encodeURIComponent(inboxToken)}`,
  };
}
