import { html } from 'hono/html';

/** An event that reached the stand-in. */
export interface Received {
  sender: 'worker' | 'browser';
  datastream: string;
  visitor: number;
  type: string;
  event: object;
}

type Markup = ReturnType<typeof html>;

const entry = ({ sender, datastream, visitor, type, event }: Received): Markup => html`
  <li><details>
    <summary><code>${type}</code> for visitor ${visitor}, from the ${sender} to <code>${datastream}</code></summary>
    <pre>${JSON.stringify(event, null, 2)}</pre>
  </details></li>`;

export const logPage = (received: Received[]): Markup => html`<!DOCTYPE html>
<html lang="en">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>What the stand-in received</title>
<link rel="icon" href="data:,">
<style>:root { color-scheme: light dark; font: 1rem/1.8 system-ui; padding: 1rem; }</style>
<h1>What the stand-in received</h1>
<p>This is a stand-in for Adobe's Edge Network, on this machine. Reload to see later events.</p>
${received.length ? html`<ol>${received.map(entry)}</ol>` : html`<p>Nothing yet.</p>`}
</html>`;
