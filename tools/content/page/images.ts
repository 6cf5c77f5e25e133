import { realpath } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { messageOf, type Warn } from '../error.ts';
import { readLimited } from '../file.ts';
import type { ContentFolder } from '../folder.ts';
import { addImage, type Media } from './media.ts';

/** Gives the address that a page should use for one of its images. */
export type LinkImage = (address: string) => Promise<string>;

export const MAX_IMAGE_MEGABYTES = 20;

const ELSEWHERE = /^([a-z][a-z\d+.-]*:|\/\/|#|$)/i;

function fileNameOf(address: string): string {
  const path = address.replace(/[?#].*/s, '');
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** Takes the images that a page names in the content folder into `media`, and notes each file tried in `sources`. */
export function imageLinker(
  folder: ContentFolder,
  page: string,
  { media, sources }: { media: Media; sources: string[] },
  warn: Warn,
): LinkImage {
  return async (address) => {
    if (ELSEWHERE.test(address)) return address;
    const fromRoot = address.startsWith('/');
    const file = join(fromRoot ? folder.root : dirname(page), fileNameOf(address));
    sources.push(file);
    const real = await realpath(file).catch(() => undefined);
    if (!real || !folder.includes(real)) {
      // An address from the root may name a file of the site's code.
      if (!fromRoot) warn(`The image ${address} is not in the content folder.`);
      return address;
    }
    try {
      return await addImage(media, await readLimited(real, MAX_IMAGE_MEGABYTES));
    } catch (error) {
      warn(`The image ${address} cannot be shown. ${messageOf(error)}`);
      return address;
    }
  };
}
