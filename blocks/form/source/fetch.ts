import { FatalProblem } from '../definition/problems.ts';

const TIMEOUT = 30_000;

export async function fetchText(address: string | URL): Promise<string> {
  const response = await fetch(address, { signal: AbortSignal.timeout(TIMEOUT) }).catch(() => undefined);
  if (!response?.ok) throw new FatalProblem('unreachable', String(address));
  return response.text();
}
