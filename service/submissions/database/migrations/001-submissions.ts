import { sql, type Kysely } from 'kysely';

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema.createTable('submissions')
    .addColumn('id', 'text', (column) => column.primaryKey().notNull())
    .addColumn('form', 'text', (column) => column.notNull())
    .addColumn('received_at', 'text', (column) => column.notNull())
    .addColumn('spam_reason', 'text')
    .addColumn('idempotency_key', 'text')
    .addColumn('data', 'text', (column) => column.notNull())
    .addColumn('search_text', 'text', (column) => column.notNull())
    .execute();
  await schema.createIndex('submissions_by_form').on('submissions').columns(['form', 'id']).execute();
  await schema.createIndex('submissions_by_key').on('submissions').columns(['form', 'idempotency_key']).unique()
    .execute();
  await schema.createIndex('submissions_spam').on('submissions').column('id')
    .where(sql.ref('spam_reason'), 'is not', null).execute();

  await schema.createTable('files')
    .addColumn('submission_id', 'text', (column) => column.notNull().references('submissions.id').onDelete('cascade'))
    .addColumn('position', 'integer', (column) => column.notNull())
    .addColumn('field', 'text', (column) => column.notNull())
    .addColumn('name', 'text', (column) => column.notNull())
    .addColumn('media_type', 'text', (column) => column.notNull())
    .addColumn('size', 'bigint', (column) => column.notNull())
    .addColumn('sha256', 'text', (column) => column.notNull())
    .addColumn('path', 'text', (column) => column.notNull())
    .addPrimaryKeyConstraint('files_key', ['submission_id', 'position'])
    .execute();

  await schema.createTable('loose_files')
    .addColumn('path', 'text', (column) => column.primaryKey().notNull())
    .addColumn('remove_at', 'bigint', (column) => column.notNull())
    .execute();

  await schema.createTable('deliveries')
    .addColumn('submission_id', 'text', (column) => column.notNull().references('submissions.id').onDelete('cascade'))
    .addColumn('target', 'text', (column) => column.notNull())
    .addColumn('state', 'text', (column) => column.notNull().defaultTo('pending'))
    .addColumn('attempts', 'integer', (column) => column.notNull().defaultTo(0))
    .addColumn('due_at', 'bigint', (column) => column.notNull())
    .addColumn('lease', 'text')
    .addColumn('attempted_at', 'bigint')
    .addColumn('failing_since', 'bigint')
    .addColumn('last_error', 'text')
    .addPrimaryKeyConstraint('deliveries_key', ['submission_id', 'target'])
    .execute();
  await schema.createIndex('deliveries_due').on('deliveries').columns(['target', 'due_at'])
    .where(sql.ref('state'), '=', 'pending').execute();
  await schema.createIndex('deliveries_failed').on('deliveries').column('submission_id')
    .where(sql.ref('last_error'), 'is not', null).execute();
}
