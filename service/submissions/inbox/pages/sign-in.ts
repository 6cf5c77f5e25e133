import { html } from 'hono/html';
import { page, type Html } from './layout.ts';

/** It posts to the address that was asked for, which it leads back to. */
export const signInPage = (address: string, wasWrong: boolean): Html => page('Sign in', html`
  <form class="card narrow" method="post" action="${address}">
    <h1>Sign in</h1>
    ${wasWrong && html`<p class="notice bad" role="alert">That is not the token.</p>`}
    <input type="hidden" name="resume">
    <label for="token">Inbox token</label>
    <input id="token" name="token" type="password" autocomplete="current-password" aria-describedby="help" required>
    <p class="muted" id="help">It is the service's <code>FORMWORK_INBOX_TOKEN</code>. The preview prints a link that
      holds it.</p>
    <button class="primary">Open the inbox</button>
  </form>`);
