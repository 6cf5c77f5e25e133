import type { Kysely } from 'kysely';

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema.createTable('definitions')
    .addColumn('path', 'text', (column) => column.primaryKey().notNull())
    .addColumn('sources', 'text', (column) => column.notNull())
    .execute();

  await schema.createTable('upload_tickets')
    .addColumn('id', 'text', (column) => column.primaryKey().notNull())
    .addColumn('form', 'text', (column) => column.notNull())
    .addColumn('files', 'text', (column) => column.notNull())
    .addColumn('expires_at', 'bigint', (column) => column.notNull())
    .execute();
}
