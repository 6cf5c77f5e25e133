import { HTTPException } from 'hono/http-exception';

export const badQuery = (message: string): HTTPException => new HTTPException(400, { message });

export function wholeNumber(query: URLSearchParams, name: string): number | undefined {
  const text = query.get(name);
  if (!text) return undefined;
  if (!/^\d{1,15}$/.test(text)) throw badQuery(`"${name}" must be a whole number.`);
  return Number(text);
}
