import { crashTests } from './crashes';
import { databaseOutageTests } from './outages';
import { raceTests } from './races';
import { shutdownTests } from './shutdown';
import { useStage } from './stage';
import { workerTests } from './workers';

describe('with the queue on PostgreSQL', () => {
  const stage = useStage('PostgreSQL');

  describe('crashes', () => crashTests(stage));
  describe('two APIs', () => raceTests(stage));
  describe('workers', () => workerTests(stage));
  describe('outages', () => databaseOutageTests(stage));
  describe('SIGTERM', () => shutdownTests(stage));
});
