-- CreateEnum
CREATE TYPE "role" AS ENUM ('operator', 'bidder', 'auditor');

-- CreateEnum
CREATE TYPE "round_status" AS ENUM ('open', 'clearing', 'cleared', 'failed', 'cancelled');

-- CreateEnum
CREATE TYPE "bid_action" AS ENUM ('place', 'withdraw');

-- CreateEnum
CREATE TYPE "settlement_status" AS ENUM ('queued', 'settled', 'failed');

-- CreateEnum
CREATE TYPE "ledger_account" AS ENUM ('buyer', 'bidder', 'backstop');

-- CreateTable
CREATE TABLE "accounts" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "role" "role" NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "accounts_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "invitations" (
    "code_hash" TEXT NOT NULL,
    "account_id" UUID NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "invitations_pkey" PRIMARY KEY ("code_hash")
);

-- CreateTable
CREATE TABLE "api_keys" (
    "id" UUID NOT NULL,
    "account_id" UUID NOT NULL,
    "key_hash" TEXT NOT NULL,
    "configured" BOOLEAN NOT NULL DEFAULT false,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "revoked_at" TIMESTAMPTZ(3),

    CONSTRAINT "api_keys_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "server_keys" (
    "id" TEXT NOT NULL,
    "public_key" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "server_keys_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "rounds" (
    "id" UUID NOT NULL,
    "number" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "status" "round_status" NOT NULL DEFAULT 'open',
    "model" TEXT NOT NULL,
    "periods" INTEGER NOT NULL,
    "period_hours" DOUBLE PRECISION NOT NULL,
    "discount" DOUBLE PRECISION NOT NULL,
    "reserve_price" DECIMAL(65,30) NOT NULL,
    "currency" TEXT NOT NULL,
    "demand_kind" TEXT NOT NULL,
    "max_units_per_bidder" INTEGER NOT NULL,
    "terms_hash" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "closes_at" TIMESTAMPTZ(3),
    "closed_at" TIMESTAMPTZ(3),
    "cleared_at" TIMESTAMPTZ(3),
    "unit_count" INTEGER NOT NULL DEFAULT 0,
    "revision_count" INTEGER NOT NULL DEFAULT 0,
    "attempt" INTEGER NOT NULL DEFAULT 1,
    "progress_stage" TEXT,
    "progress_fraction" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "failure" TEXT,

    CONSTRAINT "rounds_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "terms" (
    "round_id" UUID NOT NULL,
    "document" TEXT NOT NULL,
    "demand_profile" TEXT NOT NULL,

    CONSTRAINT "terms_pkey" PRIMARY KEY ("round_id")
);

-- CreateTable
CREATE TABLE "participations" (
    "round_id" UUID NOT NULL,
    "bidder" TEXT NOT NULL,
    "unit_count" INTEGER NOT NULL,
    "revision_count" INTEGER NOT NULL,

    CONSTRAINT "participations_pkey" PRIMARY KEY ("round_id","bidder")
);

-- CreateTable
CREATE TABLE "bid_revisions" (
    "round_id" UUID NOT NULL,
    "bidder" TEXT NOT NULL,
    "unit" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "leaf_index" INTEGER NOT NULL,
    "leaf_hash" BYTEA NOT NULL,
    "action" "bid_action" NOT NULL,
    "received_at" TIMESTAMPTZ(3) NOT NULL,
    "api_key_id" UUID NOT NULL,
    "sealing_key_id" TEXT NOT NULL,
    "sealed" BYTEA NOT NULL,
    "commitment" TEXT NOT NULL,
    "signing_key_id" TEXT NOT NULL,
    "signature" TEXT NOT NULL,

    CONSTRAINT "bid_revisions_pkey" PRIMARY KEY ("round_id","bidder","unit","revision")
);

-- CreateTable
CREATE TABLE "closes" (
    "round_id" UUID NOT NULL,
    "signed" TEXT NOT NULL,

    CONSTRAINT "closes_pkey" PRIMARY KEY ("round_id")
);

-- CreateTable
CREATE TABLE "clearing_pieces" (
    "round_id" UUID NOT NULL,
    "engine" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "sealing_key_id" TEXT NOT NULL,
    "sealed" BYTEA NOT NULL,

    CONSTRAINT "clearing_pieces_pkey" PRIMARY KEY ("round_id","engine","key")
);

-- CreateTable
CREATE TABLE "outcomes" (
    "round_id" UUID NOT NULL,
    "expected_cost" DECIMAL(65,30) NOT NULL,
    "optimal" BOOLEAN NOT NULL,
    "gap" DOUBLE PRECISION NOT NULL,
    "document" TEXT NOT NULL,
    "plans" TEXT NOT NULL,
    "signed" TEXT NOT NULL,

    CONSTRAINT "outcomes_pkey" PRIMARY KEY ("round_id")
);

-- CreateTable
CREATE TABLE "awards" (
    "round_id" UUID NOT NULL,
    "bidder" TEXT NOT NULL,
    "payment" DECIMAL(60,4) NOT NULL,

    CONSTRAINT "awards_pkey" PRIMARY KEY ("round_id","bidder")
);

-- CreateTable
CREATE TABLE "settlements" (
    "id" UUID NOT NULL,
    "number" SERIAL NOT NULL,
    "round_id" UUID NOT NULL,
    "status" "settlement_status" NOT NULL DEFAULT 'queued',
    "kind" TEXT NOT NULL,
    "basis" TEXT NOT NULL,
    "seed" JSONB,
    "paths" INTEGER NOT NULL,
    "request" TEXT NOT NULL,
    "failure" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "settlements_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "settlement_results" (
    "settlement_id" UUID NOT NULL,
    "document" TEXT NOT NULL,
    "path" TEXT NOT NULL,
    "signed" TEXT NOT NULL,
    "settled_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "settlement_results_pkey" PRIMARY KEY ("settlement_id")
);

-- CreateTable
CREATE TABLE "ledger_lines" (
    "settlement_id" UUID NOT NULL,
    "entry" INTEGER NOT NULL,
    "account" "ledger_account" NOT NULL,
    "bidder" TEXT,
    "amount" DECIMAL(60,4) NOT NULL,

    CONSTRAINT "ledger_lines_pkey" PRIMARY KEY ("settlement_id","entry","account")
);

-- CreateTable
CREATE TABLE "events" (
    "id" BIGSERIAL NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "type" TEXT NOT NULL,
    "actor" TEXT,
    "round_id" UUID,
    "detail" JSONB NOT NULL,

    CONSTRAINT "events_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "stored_answers" (
    "id" TEXT NOT NULL,
    "sealing_key_id" TEXT NOT NULL,
    "sealed" BYTEA NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "stored_answers_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "accounts_name_key" ON "accounts"("name");

-- CreateIndex
CREATE INDEX "invitations_account_id_idx" ON "invitations"("account_id");

-- CreateIndex
CREATE UNIQUE INDEX "api_keys_key_hash_key" ON "api_keys"("key_hash");

-- CreateIndex
CREATE INDEX "api_keys_account_id_idx" ON "api_keys"("account_id");

-- CreateIndex
CREATE UNIQUE INDEX "rounds_number_key" ON "rounds"("number");

-- CreateIndex
CREATE INDEX "rounds_status_number_idx" ON "rounds"("status", "number");

-- CreateIndex
CREATE INDEX "rounds_created_at_idx" ON "rounds"("created_at");

-- CreateIndex
CREATE INDEX "rounds_cleared_at_number_idx" ON "rounds"("cleared_at", "number");

-- CreateIndex
CREATE INDEX "participations_bidder_idx" ON "participations"("bidder");

-- CreateIndex
CREATE UNIQUE INDEX "bid_revisions_round_id_leaf_index_key" ON "bid_revisions"("round_id", "leaf_index");

-- CreateIndex
CREATE UNIQUE INDEX "settlements_number_key" ON "settlements"("number");

-- CreateIndex
CREATE INDEX "settlements_round_id_number_idx" ON "settlements"("round_id", "number");

-- CreateIndex
CREATE INDEX "settlements_status_idx" ON "settlements"("status");

-- CreateIndex
CREATE INDEX "events_type_id_idx" ON "events"("type", "id");

-- CreateIndex
CREATE INDEX "events_actor_id_idx" ON "events"("actor", "id");

-- CreateIndex
CREATE INDEX "events_round_id_id_idx" ON "events"("round_id", "id");

-- CreateIndex
CREATE INDEX "events_at_idx" ON "events"("at");

-- CreateIndex
CREATE INDEX "stored_answers_created_at_idx" ON "stored_answers"("created_at");

-- AddForeignKey
ALTER TABLE "invitations" ADD CONSTRAINT "invitations_account_id_fkey" FOREIGN KEY ("account_id") REFERENCES "accounts"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "api_keys" ADD CONSTRAINT "api_keys_account_id_fkey" FOREIGN KEY ("account_id") REFERENCES "accounts"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "terms" ADD CONSTRAINT "terms_round_id_fkey" FOREIGN KEY ("round_id") REFERENCES "rounds"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "participations" ADD CONSTRAINT "participations_round_id_fkey" FOREIGN KEY ("round_id") REFERENCES "rounds"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "participations" ADD CONSTRAINT "participations_bidder_fkey" FOREIGN KEY ("bidder") REFERENCES "accounts"("name") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "bid_revisions" ADD CONSTRAINT "bid_revisions_round_id_fkey" FOREIGN KEY ("round_id") REFERENCES "rounds"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "closes" ADD CONSTRAINT "closes_round_id_fkey" FOREIGN KEY ("round_id") REFERENCES "rounds"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "clearing_pieces" ADD CONSTRAINT "clearing_pieces_round_id_fkey" FOREIGN KEY ("round_id") REFERENCES "rounds"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "outcomes" ADD CONSTRAINT "outcomes_round_id_fkey" FOREIGN KEY ("round_id") REFERENCES "rounds"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "awards" ADD CONSTRAINT "awards_round_id_fkey" FOREIGN KEY ("round_id") REFERENCES "outcomes"("round_id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "awards" ADD CONSTRAINT "awards_bidder_fkey" FOREIGN KEY ("bidder") REFERENCES "accounts"("name") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "settlements" ADD CONSTRAINT "settlements_round_id_fkey" FOREIGN KEY ("round_id") REFERENCES "rounds"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "settlement_results" ADD CONSTRAINT "settlement_results_settlement_id_fkey" FOREIGN KEY ("settlement_id") REFERENCES "settlements"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ledger_lines" ADD CONSTRAINT "ledger_lines_settlement_id_fkey" FOREIGN KEY ("settlement_id") REFERENCES "settlement_results"("settlement_id") ON DELETE RESTRICT ON UPDATE CASCADE;
