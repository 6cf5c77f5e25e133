// The yardstick: parse the JSON, make one durable insert, answer 201.
import { randomUUID } from 'node:crypto';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import Database from 'libsql';
import pg from 'pg';

const TABLE = 'create table submissions (id text not null, data text not null)';

function onSqlite() {
  const database = new Database('bare.db');
  database.exec(`pragma journal_mode = wal; pragma synchronous = full; ${TABLE}`);
  const statement = database.prepare('insert into submissions values (?, ?)');
  return (row) => statement.run(row);
}

async function onPostgres(connectionString) {
  const pool = new pg.Pool({ connectionString });
  await pool.query(TABLE);
  return (values) => pool.query({ name: 'insert', text: 'insert into submissions values ($1, $2)', values });
}

const { DATABASE_URL: url, PORT: port } = process.env;
const insert = url ? await onPostgres(url) : onSqlite();

createServer(async (request, response) => {
  if (request.method !== 'POST') return response.end();
  const submissionId = randomUUID();
  await insert([submissionId, JSON.stringify(await json(request))]);
  response.writeHead(201, { 'content-type': 'application/json' }).end(JSON.stringify({ submissionId }));
}).listen(Number(port), '127.0.0.1');
