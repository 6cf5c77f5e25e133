import { Answer, startStandIn } from './server.js';

/** A workflow, which accepts a request before it posts the card. Only the `cards` would be seen in Teams. */
export async function startTeams() {
  const cards = [];
  const server = await startStandIn((request) => {
    if (request.query.get('sig') !== 'hook-secret') return new Answer(401, { error: { code: 'AuthorizationFailed' } });
    const { type, attachments } = request.json();
    if (type !== 'message' || !Array.isArray(attachments)) return new Answer(400, { error: { code: 'TriggerInputSchemaMismatch' } });
    const size = Math.max(request.body.length, request.body.toString().length * 2);
    for (const { contentType, content } of size <= 28_000 ? attachments : []) {
      if (contentType === 'application/vnd.microsoft.card.adaptive' && content.type === 'AdaptiveCard') cards.push(content);
    }
    return new Answer(202);
  });
  return { ...server, cards, config: { type: 'teams', url: `${server.url}/workflows/1/invoke?api-version=1&sig=hook-secret` } };
}
