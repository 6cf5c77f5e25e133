/** No page of a site can have this address, so the preview serves both. */
export const INBOX_PATH = '/__formwork/inbox';

export const submissionPath = (id: string): string => `${INBOX_PATH}/submissions/${id}`;
