-- What has been promised or published can only be added to.
CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% is append-only: % is refused', TG_TABLE_NAME, TG_OP USING ERRCODE = 'restrict_violation';
END $$;

DO $$
DECLARE
  guarded text;
BEGIN
  FOREACH guarded IN ARRAY ARRAY[
    'accounts', 'server_keys', 'terms', 'bid_revisions', 'closes', 'outcomes', 'awards',
    'settlement_results', 'ledger_lines', 'events'
  ] LOOP
    EXECUTE format(
      'CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON %I FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()',
      guarded
    );
  END LOOP;
END $$;

CREATE TRIGGER fixed_terms
  BEFORE DELETE OR TRUNCATE OR UPDATE OF
    id, name, model, periods, period_hours, discount, reserve_price, currency, demand_kind, max_units_per_bidder,
    terms_hash, created_at, closes_at
  ON rounds FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TRIGGER no_reopening BEFORE UPDATE OF status ON rounds FOR EACH ROW
  WHEN (OLD.status <> NEW.status AND (NEW.status = 'open' OR OLD.status IN ('cleared', 'cancelled')))
  EXECUTE FUNCTION refuse_change();

CREATE TRIGGER fixed_request
  BEFORE DELETE OR TRUNCATE OR UPDATE OF id, round_id, kind, basis, seed, paths, request, created_at
  ON settlements FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- An entry's lines may arrive in several statements, so they are summed at the commit.
CREATE FUNCTION refuse_unbalanced_entry() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF (SELECT sum(amount) FROM ledger_lines WHERE settlement_id = NEW.settlement_id AND entry = NEW.entry) <> 0 THEN
    RAISE EXCEPTION 'ledger entry % does not sum to zero', NEW.entry USING ERRCODE = 'check_violation';
  END IF;
  RETURN NULL;
END $$;

CREATE CONSTRAINT TRIGGER balanced AFTER INSERT ON ledger_lines
  DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION refuse_unbalanced_entry();
