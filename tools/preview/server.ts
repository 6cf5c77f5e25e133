import { realpath } from 'node:fs/promises';
import { SubmissionStore } from '../../service/submissions/store.ts';
import type { Warn } from '../content/error.ts';
import { createPreviewApp } from './app.ts';
import { checkFolders, type Folders } from './folders.ts';
import { createHttpServer } from './http-server.ts';
import { attachLiveReload } from './live-reload.ts';
import { Site } from './site.ts';
import { watchSite } from './watch.ts';

export interface PreviewOptions extends Folders {
  /** 0 picks a free port. */
  port: number;
  warn?: Warn;
}

export interface Preview {
  /** With no trailing slash. */
  url: string;
  close(): Promise<void>;
}

/** Says each thing once until the site changes, since every request may come upon it again. */
function quietRepeats(warn: Warn): { warn: Warn; forget: () => void } {
  const said = new Set<string>();
  return {
    warn(message) {
      if (!said.has(message)) warn(message);
      said.add(message);
    },
    forget: () => said.clear(),
  };
}

/** Serves a site and takes its submissions, on loopback only. */
export async function startPreview({ port, warn = console.warn, ...given }: PreviewOptions): Promise<Preview> {
  const folders = await checkFolders(given);
  const store = await SubmissionStore.open(given.data);
  const warnings = quietRepeats(warn);
  const site = new Site({ ...folders, data: await realpath(given.data) }, warnings.warn);
  if (!await site.code.find('/head.html')) {
    warn(`${folders.root} has no head.html, so pages get no scripts or styles. Is this the site's folder?`);
  }

  const http = createHttpServer(createPreviewApp(site, store));
  const liveReload = attachLiveReload(http.server);
  const watcher = await watchSite(site, (at) => {
    warnings.forget();
    liveReload.changed(at);
  });

  const close = async (): Promise<void> => {
    await watcher.close();
    liveReload.close();
    await http.stop();
    await store.close();
  };
  try {
    return { url: `http://localhost:${await http.listen(port)}`, close };
  } catch (error) {
    await close();
    throw error;
  }
}
