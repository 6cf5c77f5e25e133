// An HTTP/2 server on loopback. Browsers speak it only over TLS, so each run makes its own certificate.
import { once } from 'node:events';
import { createSecureServer, type Http2Session } from 'node:http2';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { importPackage } from './packages.ts';

export interface Listening {
  origin: string;
  close: () => Promise<void>;
}

interface Certificate {
  private: string;
  cert: string;
}

type Generate = (subject: object[], options: object) => Promise<Certificate>;

const HOST = '127.0.0.1';

let certificate: Promise<Certificate> | undefined;

async function createCertificate(): Promise<Certificate> {
  const { generate } = await importPackage('selfsigned') as { generate: Generate };
  return generate([{ name: 'commonName', value: HOST }], { keyType: 'ec', algorithm: 'sha256' });
}

export async function listenWithHttp2(answer: (request: Request) => Promise<Response>): Promise<Listening> {
  certificate ??= createCertificate();
  const { private: key, cert } = await certificate;
  const respond = getRequestListener(answer, { overrideGlobalObjects: false });
  const server = createSecureServer({ key, cert }, (request, response) => void respond(request, response));
  const sessions: Http2Session[] = [];
  server.on('session', (session) => sessions.push(session));
  await once(server.listen(0, HOST), 'listening');
  return {
    origin: `https://${HOST}:${(server.address() as AddressInfo).port}`,
    async close() {
      const closed = once(server, 'close');
      server.close();
      for (const session of sessions) session.destroy();
      await closed;
    },
  };
}
