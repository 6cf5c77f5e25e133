import { z } from 'zod';
import { baseAddress, rsaKey, text } from './settings.ts';
import { requestToken, signAssertion, type TokenSource } from './tokens.ts';

/** The service credentials of a technical account, from AEM's Developer Console. */
export const technicalAccountSchema = z.strictObject({
  id: text,
  org: text,
  clientId: text,
  clientSecret: text,
  privateKey: rsaKey,
  imsUrl: baseAddress.default('https://ims-na1.adobelogin.com'),
});

export function technicalAccountTokens(account: z.output<typeof technicalAccountSchema>): TokenSource {
  const { id, org, clientId, clientSecret, privateKey, imsUrl } = account;
  const claims = { iss: org, sub: id, aud: `${imsUrl}/c/${clientId}`, [`${imsUrl}/s/ent_aem_cloud_api`]: true };
  return async (signal) => {
    const form = { client_id: clientId, client_secret: clientSecret, jwt_token: signAssertion(claims, privateKey) };
    const { value, lifeMs } = await requestToken('Adobe sign-in', `${imsUrl}/ims/exchange/jwt`, form, signal);
    // Unlike OAuth, this exchange gives a token's life in milliseconds.
    return { value, lifeMs: lifeMs / 1000 };
  };
}
