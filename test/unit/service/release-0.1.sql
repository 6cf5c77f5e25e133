-- A database as release 0.1 wrote it. Every later release must open it, so never edit this file.
CREATE TABLE "deliveries" ("submission_id" text not null references "submissions" ("id") on delete cascade, "target" text not null, "state" text default 'pending' not null, "attempts" integer default 0 not null, "due_at" bigint not null, "lease" text, "attempted_at" bigint, "failing_since" bigint, "last_error" text, constraint "deliveries_key" primary key ("submission_id", "target"));
CREATE TABLE "files" ("submission_id" text not null references "submissions" ("id") on delete cascade, "position" integer not null, "field" text not null, "name" text not null, "media_type" text not null, "size" bigint not null, "sha256" text not null, "path" text not null, constraint "files_key" primary key ("submission_id", "position"));
CREATE TABLE "kysely_migration" ("name" varchar(255) not null primary key, "timestamp" varchar(255) not null);
CREATE TABLE "kysely_migration_lock" ("id" varchar(255) not null primary key, "is_locked" integer default 0 not null);
CREATE TABLE "loose_files" ("path" text not null primary key, "remove_at" bigint not null);
CREATE TABLE "submissions" ("id" text not null primary key, "form" text not null, "received_at" text not null, "spam_reason" text, "idempotency_key" text, "data" text not null, "search_text" text not null);
CREATE INDEX "submissions_by_form" on "submissions" ("form", "id");
CREATE UNIQUE INDEX "submissions_by_key" on "submissions" ("form", "idempotency_key");
CREATE INDEX "submissions_spam" on "submissions" ("id") where "spam_reason" is not null;
CREATE INDEX "deliveries_due" on "deliveries" ("target", "due_at") where "state" = 'pending';
CREATE INDEX "deliveries_failed" on "deliveries" ("submission_id") where "last_error" is not null;
INSERT INTO "kysely_migration" VALUES('001-submissions','2026-12-20T01:40:45.876Z');
INSERT INTO "kysely_migration_lock" VALUES('migration_lock',0);
INSERT INTO "submissions" VALUES('01a2911b-c4e0-7511-87b5-f9005db32b3e','/contact?form=2','2026-12-20T01:40:45.920Z',NULL,'first','{"city":"Zürich"}','zurich' || char(10) || 'cv.txt');
INSERT INTO "deliveries" VALUES('01a2911b-c4e0-7511-87b5-f9005db32b3e','crm','pending',0,1797730845921,NULL,NULL,NULL,NULL);
INSERT INTO "files" VALUES('01a2911b-c4e0-7511-87b5-f9005db32b3e',0,'cv','cv.txt','text/plain',2,'0f5fed1791e0ff940512ad291bde94d79f4c52cf05a4f3e705588f3207373731','uploads/adfdb50a-7c53-4261-8556-6d41786f4326');
