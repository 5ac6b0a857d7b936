ALTER TYPE "ledger_account" ADD VALUE 'fallback';
