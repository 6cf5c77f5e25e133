import { Answer, startStandIn } from './server.js';

const SUBMIT = '/adobe/forms/af/submit/L2NvbnRhY3Q=';

const problem = (status, type, rest) => new Answer(status, { type, status, ...rest }, { 'content-type': 'application/problem+json' });

async function readSubmission(request) {
  if (!request.headers['content-type'].startsWith('multipart/')) return { ...request.json(), files: {} };
  const { data, submitMetadata, ...files } = Object.fromEntries(await request.form());
  if (!data || Object.entries(files).some(([part, file]) => !part.endsWith(`:${file.name}`))) throw problem(400, 'FAILURE');
  return { data: JSON.parse(data), submitMetadata: JSON.parse(submitMetadata), files };
}

/** A published form whose `name` must be text. */
export async function startAemForms() {
  const submissions = [];
  const server = await startStandIn(async (request) => {
    if (request.method !== 'POST' || request.path !== SUBMIT) return new Answer(404);
    if (request.headers.referer !== 'https://www.example.com/') return new Answer(403);
    const submission = await readSubmission(request);
    const { name } = submission.data;
    if (typeof name !== 'string') {
      return problem(400, 'SERVER_SIDE_VALIDATION', { validationErrors: [{ fieldName: '$form.name', details: `${name} is no name` }] });
    }
    return new Answer(200, { submissionId: String(submissions.push(submission)), thankYouMessage: '<p>Thanks</p>' });
  });
  const config = { type: 'aem-forms', url: server.url + SUBMIT, headers: { Referer: 'https://www.example.com/' } };
  return { ...server, submissions, config };
}
