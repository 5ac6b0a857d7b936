ALTER TYPE "round_status" ADD VALUE 'void';

ALTER TABLE "rounds"
  ADD COLUMN "opens_at" TIMESTAMPTZ(3),
  ADD COLUMN "restricted" BOOLEAN NOT NULL DEFAULT false,
  ADD COLUMN "listed_terms" TEXT;

ALTER TABLE "terms" ADD COLUMN "details" TEXT;

ALTER TABLE "closes" ADD COLUMN "admission" TEXT;

-- Sealed values are padded and do not compress, so it is not tried.
ALTER TABLE "bid_revisions" ALTER COLUMN "sealed" SET STORAGE EXTERNAL;

CREATE TABLE "admissions" (
    "round_id" UUID NOT NULL,
    "bidder" TEXT NOT NULL,
    "max_mw" DOUBLE PRECISION,
    "admitted_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "sealing_key_id" TEXT,
    "sealed_offer" BYTEA,

    CONSTRAINT "admissions_pkey" PRIMARY KEY ("round_id","bidder"),
    CONSTRAINT "admissions_round_id_fkey" FOREIGN KEY ("round_id") REFERENCES "rounds"("id") ON DELETE RESTRICT ON UPDATE CASCADE,
    CONSTRAINT "admissions_bidder_fkey" FOREIGN KEY ("bidder") REFERENCES "accounts"("name") ON DELETE RESTRICT ON UPDATE CASCADE
);

CREATE TABLE "void_outcomes" (
    "round_id" UUID NOT NULL,
    "sealing_key_id" TEXT NOT NULL,
    "sealed" BYTEA NOT NULL,

    CONSTRAINT "void_outcomes_pkey" PRIMARY KEY ("round_id"),
    CONSTRAINT "void_outcomes_round_id_fkey" FOREIGN KEY ("round_id") REFERENCES "rounds"("id") ON DELETE RESTRICT ON UPDATE CASCADE
);

ALTER TABLE "settlements"
  ADD COLUMN "binding" BOOLEAN,
  ADD COLUMN "booking" INTEGER,
  ADD COLUMN "from_period" INTEGER,
  ADD COLUMN "periods" INTEGER,
  ADD COLUMN "replaces" UUID;

CREATE UNIQUE INDEX "settlements_round_id_booking_key" ON "settlements"("round_id", "booking");

ALTER TABLE "awards"
  ADD COLUMN "units" INTEGER NOT NULL DEFAULT 0,
  ADD COLUMN "energy" DOUBLE PRECISION NOT NULL DEFAULT 0;

-- Earlier awards get the two figures from their outcomes.
ALTER TABLE "awards" DISABLE TRIGGER append_only;
UPDATE "awards" SET "units" = won.units, "energy" = won.energy
FROM (
  SELECT round_id, winner->>'bidder' AS bidder, count(*) AS units,
         sum((winner->>'energyPerPeriod')::float8) * periods AS energy
  FROM outcomes JOIN rounds ON rounds.id = round_id, json_array_elements(document::json->'plan') AS winner
  GROUP BY round_id, periods, winner->>'bidder'
) AS won
WHERE awards.round_id = won.round_id AND awards.bidder = won.bidder;
ALTER TABLE "awards" ENABLE TRIGGER append_only;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON void_outcomes
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TRIGGER no_removal BEFORE DELETE OR TRUNCATE OR UPDATE OF round_id, bidder, admitted_at ON admissions
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TRIGGER fixed_procurement BEFORE UPDATE OF opens_at, restricted, listed_terms ON rounds
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- As text, since an enum's new value cannot be named in the transaction that adds it.
CREATE TRIGGER void_for_good BEFORE UPDATE OF status ON rounds FOR EACH ROW
  WHEN (OLD.status <> NEW.status AND OLD.status::text = 'void')
  EXECUTE FUNCTION refuse_change();

CREATE TRIGGER fixed_stretch BEFORE UPDATE OF binding, booking, from_period, periods, replaces ON settlements
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
