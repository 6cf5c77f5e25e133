import { createHash } from 'node:crypto';
import sharp from 'sharp';

/** A page's images, by their names on the site: `media_<hash>.png`. */
export type Media = Map<string, Buffer>;

// The pipeline makes a picture of an image on any host of this shape, and then drops the host.
const MEDIA_HOST = 'https://main--site--owner.aem.page';
const EXTENSIONS: Partial<Record<string, string>> = {
  png: 'png', jpeg: 'jpg', gif: 'gif', webp: 'webp', heif: 'avif', svg: 'svg', tiff: 'tiff',
};

/** Adds an image, and gives the address under which the pipeline will know it. */
export async function addImage(media: Media, bytes: Buffer): Promise<string> {
  const image = await sharp(bytes).metadata().catch(() => undefined);
  const extension = image && EXTENSIONS[image.format];
  if (!extension) throw new Error('It is damaged, or is not PNG, JPEG, GIF, WebP, AVIF or SVG.');
  const name = `media_1${createHash('sha1').update(bytes).digest('hex')}.${extension}`;
  media.set(name, bytes);
  return `${MEDIA_HOST}/${name}#width=${image.autoOrient.width}&height=${image.autoOrient.height}`;
}
