import { z } from 'zod';
import { AemAssetsClient, aemAssetsSchema, assetName, type Upload } from './aem-assets-client.ts';
import { readFile, slicer } from './files.ts';
import { send, type Service } from './http.ts';
import type { DeliveryFile, Target, TargetType } from './target.ts';

// An address that has expired is refused, and the next attempt gets new ones.
const STORAGE: Service = { name: 'The storage behind AEM Assets', isPermanent: () => false };

const schema = aemAssetsSchema.safeExtend({ type: z.literal('aem-assets') });

async function sendParts(file: DeliveryFile, { parts, mimeType }: Upload, signal: AbortSignal): Promise<void> {
  const chunks = readFile(file, signal);
  const slice = slicer(chunks);
  try {
    for (const { url, start, end } of parts) {
      const length = end - start;
      await send(STORAGE, { url, method: 'PUT', body: { type: mimeType, length, read: () => slice(length) } }, signal);
    }
    // Only reading past the last byte shows that the file ends there.
    await chunks.next();
  } finally {
    await chunks.return(undefined);
  }
}

/** Its client also serves uploads that go straight from a browser. */
interface AssetsTarget extends Target {
  client: AemAssetsClient;
}

export const isAssetsTarget = (target?: Target): target is AssetsTarget => (
  !!target && 'client' in target && target.client instanceof AemAssetsClient
);

export const aemAssets: TargetType<typeof schema> = {
  schema,
  create(config): AssetsTarget {
    const client = new AemAssetsClient(config);
    return {
      client,
      async deliver({ submission, files }, signal) {
        for (const [index, file] of files.entries()) {
          // Direct upload has no way to send an empty file.
          if (!file.size) continue;
          // The same name on a retry, which thus replaces its own asset.
          const fileName = assetName(`${submission.id}-${index + 1}`, file.name);
          const upload = await client.initiate({ fileName, size: file.size, mediaType: file.mediaType }, signal);
          await sendParts(file, upload, signal);
          await client.complete(upload, signal);
        }
      },
    };
  },
};
