import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';

const refusal = (responseCode, message) => Object.assign(new Error(message), { responseCode });

/** A real SMTP server that wants a password. It refuses each address in `refused` with its code. */
export async function startSmtp(options = {}) {
  const mails = [];
  const refused = new Map();
  const server = new SMTPServer({
    logger: false,
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 1,
    onAuth({ username, password }, session, done) {
      done(password === 'mail-secret' ? null : refusal(535, `5.7.8 Wrong password ${password}`), { user: username });
    },
    onRcptTo({ address }, session, done) {
      done(refused.has(address) ? refusal(refused.get(address), `Not for ${address}`) : null);
    },
    async onData(stream, { envelope, secure }, done) {
      const raw = await buffer(stream);
      if (stream.sizeExceeded) return done(refusal(552, '5.3.4 Too large'));
      mails.push({ ...await simpleParser(raw), recipients: envelope.rcptTo.map(({ address }) => address), secure });
      return done();
    },
    ...options,
  });
  // A client that hangs up is an error to the server, and tests do that on purpose.
  server.on('error', () => {});
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const smtp = { host: '127.0.0.1', port: server.server.address().port, security: 'none', user: 'forms', password: 'mail-secret' };
  return {
    mails,
    refused,
    config: { type: 'email', smtp, from: 'Web forms <forms@example.com>', to: 'sales@example.com' },
    close: () => new Promise((resolve) => server.close(resolve)),
  };
}
