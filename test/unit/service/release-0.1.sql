-- A database as release 0.1 wrote it. Every later release must open it, so never edit this file.
CREATE TABLE "kysely_migration" ("name" varchar(255) not null primary key, "timestamp" varchar(255) not null);
CREATE TABLE "kysely_migration_lock" ("id" varchar(255) not null primary key, "is_locked" integer default 0 not null);
CREATE TABLE "submissions" ("id" text not null primary key, "form" text not null, "received_at" text not null, "spam" integer default 0 not null, "idempotency_key" text, "data" text not null);
CREATE INDEX "submissions_by_form" on "submissions" ("form", "id");
CREATE UNIQUE INDEX "submissions_by_key" on "submissions" ("form", "idempotency_key");
CREATE TABLE "files" ("submission_id" text not null references "submissions" ("id") on delete cascade, "position" integer not null, "field" text not null, "name" text not null, "media_type" text not null, "size" bigint not null, "sha256" text not null, "path" text not null, constraint "files_key" primary key ("submission_id", "position"));
INSERT INTO "kysely_migration" VALUES('001-submissions','2026-12-20T01:13:14.071Z');
INSERT INTO "kysely_migration_lock" VALUES('migration_lock',0);
INSERT INTO "submissions" VALUES('01a29102-905d-7495-a834-611725661073','/contact?form=2','2026-12-20T01:13:14.078Z',0,'first','{"city":"Zürich"}');
INSERT INTO "files" VALUES('01a29102-905d-7495-a834-611725661073',0,'cv','cv.txt','text/plain',2,'0f5fed1791e0ff940512ad291bde94d79f4c52cf05a4f3e705588f3207373731','uploads/adfdb50a-7c53-4261-8556-6d41786f4326');
