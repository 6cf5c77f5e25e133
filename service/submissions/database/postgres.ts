import { CompiledQuery, Kysely, PostgresDialect, sql } from 'kysely';
import pg from 'pg';
import { migrate, type Database, type Tables } from './schema.ts';

const CONNECT_MS = 5000;
const QUERY_MS = 30_000;
const CONNECTIONS = 10;

/** A server that is tuned for speed reports a commit before it is on disk. */
const DURABLE_COMMITS = CompiledQuery.raw(
  "select set_config('synchronous_commit', 'on', false) where current_setting('synchronous_commit') = 'off'",
);

function connect(options: pg.PoolConfig): Kysely<Tables> {
  const pool = new pg.Pool({ connectionTimeoutMillis: CONNECT_MS, keepAlive: true, ...options });
  // A lost connection fails its own query and is replaced. Unheard, these events would end the process.
  const ignore = (): void => undefined;
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
  return new Kysely({
    dialect: new PostgresDialect({
      pool,
      async onCreateConnection(connection) {
        await connection.executeQuery(DURABLE_COMMITS);
      },
    }),
  });
}

async function requireUtf8(db: Kysely<Tables>): Promise<void> {
  const { rows: [row] } = await sql<{ server_encoding: string }>`show server_encoding`.execute(db);
  if (row?.server_encoding !== 'UTF8') throw new Error('its encoding is not UTF8, so it could not hold every text');
}

export async function openPostgres(connectionString: string): Promise<Database> {
  // A migration may take long, and so has a connection with no time limit. Kysely locks other instances out of it.
  const setup = connect({ connectionString, max: 1 });
  try {
    await requireUtf8(setup);
    await migrate(setup);
  } finally {
    await setup.destroy();
  }
  return {
    db: connect({ connectionString, max: CONNECTIONS, query_timeout: QUERY_MS }),
    now: sql`(extract(epoch from now()) * 1000)::bigint`,
    locksRows: true,
  };
}
