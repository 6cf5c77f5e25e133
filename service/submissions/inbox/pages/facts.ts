// How times, sizes and states are shown.
import { html } from 'hono/html';
import type { DeliveryStatus } from '../../outbox/outbox.ts';
import type { Html } from './layout.ts';

const TIME = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short', timeZone: 'UTC' });

const STATES: Record<DeliveryStatus['state'], [label: string, tone: string]> = {
  pending: ['Queued', ''],
  sending: ['Sending', ''],
  retrying: ['Retrying', 'doubtful'],
  delivered: ['Delivered', 'good'],
  dead: ['Failed', 'bad'],
};

export function time(moment: Date | string): Html {
  const date = new Date(moment);
  return html`<time datetime="${date.toISOString()}">${TIME.format(date)} UTC</time>`;
}

export const counted = (count: number, one: string, many = `${one}s`): string => (
  `${count.toLocaleString('en')} ${count === 1 ? one : many}`
);

export function fileSize(bytes: number): string {
  if (bytes < 1024) return counted(bytes, 'byte');
  return bytes < 1024 ** 2 ? `${Math.round(bytes / 1024)} kB` : `${(bytes / 1024 ** 2).toFixed(1)} MB`;
}

export function stateBadge({ state }: DeliveryStatus, prefix = ''): Html {
  const [label, tone] = STATES[state];
  return html`<span class="badge ${tone}">${prefix}${label}</span>`;
}
