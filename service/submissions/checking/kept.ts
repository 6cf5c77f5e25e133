import { z } from 'zod';
import type { Database } from '../database/schema.ts';
import type { Sources } from './site.ts';

const sourcesSchema = z.record(z.string(), z.string());

/** What each form was last read from, for when the site cannot be reached. */
export class KeptSources {
  readonly #db: Database['db'];

  constructor({ db }: Database) {
    this.#db = db;
  }

  async find(path: string): Promise<Sources | undefined> {
    const row = await this.#db.selectFrom('definitions').select('sources').where('path', '=', path).executeTakeFirst();
    return row && sourcesSchema.parse(JSON.parse(row.sources));
  }

  async keep(path: string, texts: Sources): Promise<void> {
    const sources = JSON.stringify(texts);
    await this.#db.insertInto('definitions').values({ path, sources })
      .onConflict((conflict) => conflict.column('path').doUpdateSet({ sources })).execute();
  }

  async remove(path: string): Promise<void> {
    await this.#db.deleteFrom('definitions').where('path', '=', path).execute();
  }
}
