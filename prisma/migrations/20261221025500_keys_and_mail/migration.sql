-- Each key that exists came from an invitation of its own, so it stays its own root and reads what it did before.
ALTER TABLE "api_keys" ADD COLUMN "name" TEXT, ADD COLUMN "issued_by" UUID, ADD COLUMN "root_key_id" UUID;

CREATE TABLE "contacts" (
    "account_id" UUID NOT NULL,
    "email" TEXT NOT NULL,

    CONSTRAINT "contacts_pkey" PRIMARY KEY ("account_id")
);

CREATE TABLE "mails" (
    "event_id" BIGINT NOT NULL,
    "account_id" UUID NOT NULL,
    "email" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "due_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "mails_pkey" PRIMARY KEY ("event_id","account_id")
);

CREATE INDEX "mails_due_at_idx" ON "mails"("due_at");

ALTER TABLE "contacts" ADD CONSTRAINT "contacts_account_id_fkey" FOREIGN KEY ("account_id") REFERENCES "accounts"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "mails" ADD CONSTRAINT "mails_account_id_fkey" FOREIGN KEY ("account_id") REFERENCES "accounts"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
