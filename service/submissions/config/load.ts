import { DEFAULT_CONFIG, type Config } from './config.ts';
import type { Variables } from './environment.ts';

export async function loadConfig(file: string | undefined, variables: Variables): Promise<Config> {
  if (file === undefined) return DEFAULT_CONFIG;
  // The YAML parser and the targets load only for those who use them.
  const { readConfigFile } = await import('./file.ts');
  return readConfigFile(file, variables);
}
