// Direct binary upload, which only AEM as a Cloud Service has: initiate, PUT the parts, complete.
import { z } from 'zod';
import { technicalAccountSchema, technicalAccountTokens } from './adobe-credentials.ts';
import { cut } from './answers.ts';
import { formBody, safeMediaType, type Body } from './bodies.ts';
import { requireJson, type Service } from './http.ts';
import { address, baseAddress, text } from './settings.ts';
import { DeliveryError } from './target.ts';
import { authorizedApi, type Api, type TokenSource } from './tokens.ts';

const STEM_LENGTH = 60;

const AEM: Service = {
  name: 'AEM Assets',
  advice: {
    401: 'Check the credentials, which may have expired.',
    403: 'Give the account write access to the folder.',
    404: 'The folder must exist.',
  },
};

export const aemAssetsSchema = z.strictObject({
  url: baseAddress,
  folder: text
    .overwrite((path) => path.replace(/\/+$/, ''))
    .regex(/^\/content\/dam(\/(?!\.\.?(\/|$))[^/]+)*$/, 'Must be a path that starts with /content/dam.'),
  account: technicalAccountSchema.optional(),
  accessToken: text.regex(/^[!-~]+$/, 'Must be the token alone, without "Bearer".').optional(),
}).refine(({ account, accessToken }) => !account !== !accessToken, 'Give either "account" or "accessToken".');

export type AemAssetsConfig = z.output<typeof aemAssetsSchema>;

/** The bytes from `start` up to `end` are PUT to `url`, with no credentials. */
export interface UploadPart {
  url: string;
  start: number;
  end: number;
}

/** Plain JSON, so that it can be kept between the steps. Whoever sends the bytes needs only `parts`. */
export interface Upload {
  fileName: string;
  /** Where the asset will be. */
  path: string;
  size: number;
  mimeType: string;
  parts: UploadPart[];
  uploadToken: string;
  completeUrl: string;
}

const offerSchema = z.object({
  uploadToken: z.string(),
  uploadURIs: z.array(address).min(1),
  mimeType: z.string().nullish(),
  minPartSize: z.number(),
  maxPartSize: z.number(),
});
const initiateReply = z.object({ completeURI: z.string(), files: z.tuple([offerSchema], offerSchema) });

/** AEM overwrites an asset of the same name, so the prefix must be unique. Keeps the visitor's extension. */
export function assetName(uniquePrefix: string, visitorsName: string): string {
  const [, stem = visitorsName, extension = ''] = /^(.*)(\.[a-z\d]{1,10})$/is.exec(visitorsName) ?? [];
  const words = stem.normalize().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return [uniquePrefix, cut(words.join('-'), STEM_LENGTH, '')].filter(Boolean).join('-') + extension;
}

function toParts(size: number, { uploadURIs, minPartSize, maxPartSize }: z.output<typeof offerSchema>): UploadPart[] {
  const partSize = Math.max(Math.ceil(size / uploadURIs.length), minPartSize);
  if (partSize > maxPartSize) throw new DeliveryError('AEM Assets gave too few upload addresses for the file.');
  return uploadURIs
    .map((url, index) => ({ url, start: index * partSize, end: Math.min((index + 1) * partSize, size) }))
    .filter(({ start }) => start < size);
}

/** AEM reads a form as Latin-1 unless it is told otherwise. */
const aemForm = (values: Record<string, unknown>): Body => formBody({ _charset_: 'utf-8', ...values });

function tokensOf({ account, accessToken = '' }: AemAssetsConfig): TokenSource {
  return account ? technicalAccountTokens(account) : () => Promise.resolve({ value: accessToken, lifeMs: 0 });
}

/** The two steps that need credentials. Both throw a DeliveryError. */
export class AemAssetsClient {
  readonly #config: AemAssetsConfig;
  readonly #api: Api;

  constructor(config: AemAssetsConfig) {
    this.#config = config;
    this.#api = authorizedApi(AEM, tokensOf(config));
  }

  /** Asks for one-time addresses for a file of one byte or more. Get `fileName` from `assetName`. */
  async initiate(file: { fileName: string; size: number; mediaType: string }, signal: AbortSignal): Promise<Upload> {
    const { fileName, size, mediaType } = file;
    const { url: author, folder } = this.#config;
    const url = `${author}${folder.split('/').map(encodeURIComponent).join('/')}.initiateUpload.json`;
    const reply = await this.#api({ url, body: aemForm({ fileName, fileSize: size }) }, signal);
    const { completeURI, files: [offer] } = requireJson(AEM, reply, initiateReply);
    return {
      fileName,
      path: `${folder}/${fileName}`,
      size,
      mimeType: safeMediaType(offer.mimeType ?? mediaType),
      parts: toParts(size, offer),
      uploadToken: offer.uploadToken,
      completeUrl: this.#onAuthor(completeURI, url),
    };
  }

  /** Makes the asset, once every part has been sent. */
  async complete(upload: Omit<Upload, 'parts' | 'path'>, signal: AbortSignal): Promise<void> {
    const { fileName, size, mimeType, uploadToken, completeUrl } = upload;
    const body = aemForm({ fileName, fileSize: size, mimeType, uploadToken });
    await this.#api({ url: this.#onAuthor(completeUrl, this.#config.url), body }, signal);
  }

  /** The access token goes to the configured host and no other. */
  #onAuthor(uri: string, base: string): string {
    const url = URL.parse(uri, base);
    if (url?.origin === new URL(base).origin) return url.href;
    throw new DeliveryError('AEM Assets named another host for completing the upload.', { permanent: true });
  }
}
