import { onTestFinished } from 'vitest';
import { startSite } from '../../../support/stand-ins/site.js';
import { JSON_TYPE, startService } from '../support.js';

/** What the form block adds for a visitor who has taken a minute. */
export const VISITOR = { 'formwork-honeypot': '0', 'formwork-elapsed': '60000.5' };

export async function using(starting) {
  const standIn = await starting;
  onTestFinished(() => standIn.close());
  return standIn;
}

/** A site with these files, and a service that checks against it. */
export async function startChecking(files, options) {
  const site = options?.against ?? await using(startSite(files));
  const service = await startService({ against: site, ...options });

  /** Gives the status with the reply or, for a 201, with what was stored. */
  async function send(values, path = '/a', headers = {}) {
    const isParts = values instanceof FormData || values instanceof URLSearchParams;
    const response = await service.post(isParts ? values : JSON.stringify(values), { ...!isParts && JSON_TYPE, ...headers }, path);
    const body = await response.json();
    return { ...body.submissionId ? await service.store.find(body.submissionId) : body, status: response.status };
  }
  return { ...service, site, send };
}

export const faultsOf = ({ validationErrors = [] }) => validationErrors.map(({ fieldName }) => fieldName);
