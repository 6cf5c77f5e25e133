import { generateKeyPairSync, randomUUID, verify } from 'node:crypto';

export const newRsaKey = () => generateKeyPairSync('rsa', { modulusLength: 2048 })
  .privateKey.export({ type: 'pkcs8', format: 'pem' });

/** The claims of an RS256 token that this key signed and that is in date, else undefined. */
export function claimsOf(token, key) {
  const [header, payload, signature] = token.split('.');
  const [{ alg }, claims] = [header, payload].map((part) => JSON.parse(Buffer.from(part, 'base64url')));
  const isSigned = alg === 'RS256' && verify('sha256', Buffer.from(`${header}.${payload}`), key, Buffer.from(signature, 'base64url'));
  return isSigned && claims.exp * 1000 > Date.now() && claims.exp - claims.iat <= 3600 ? claims : undefined;
}

/** Access tokens that last an hour. */
export class Tokens {
  #expiries = new Map();
  issued = 0;

  issue() {
    const token = randomUUID();
    this.#expiries.set(`Bearer ${token}`, Date.now() + 3_600_000);
    this.issued += 1;
    return token;
  }

  admits = ({ headers }) => this.#expiries.get(headers.authorization) > Date.now();

  revokeAll = () => this.#expiries.clear();
}
