// Fits a page to its visitor. scripts.js shows nothing until this has run, so nothing flickers.
import { applyAudiences } from './personalization/audiences.ts';

async function applyDecisions(): Promise<void> {
  if (document.querySelector('script[data-decisions]')) await (await import('./offers.js')).applyDecisions();
}

await Promise.all([applyAudiences(), applyDecisions()].map((work) => work.catch(reportError)));
