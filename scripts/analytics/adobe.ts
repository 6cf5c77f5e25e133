import type { Tag } from './tag.ts';

export async function adobeTag(): Promise<Tag> {
  const { sendEvent } = await import('../web-sdk.js');
  return {
    load: () => sendEvent({
      xdm: {
        eventType: 'web.webpagedetails.pageViews',
        web: { webPageDetails: { name: document.title, pageViews: { value: 1 } } },
      },
    }),
    send({ name, parameters }) {
      (window.adobeDataLayer ??= []).push({ event: name, ...parameters });
      // Adobe Analytics would count an event that is no link click as another page view.
      const web = { webInteraction: { name, type: 'other', linkClicks: { value: 1 } } };
      const xdm = { eventType: 'web.webinteraction.linkClicks', web };
      const mayUnload = name === 'form_abandon' || name === 'form_submit';
      sendEvent({ xdm, data: parameters, documentUnloading: mayUnload }).catch(console.warn);
    },
  };
}
