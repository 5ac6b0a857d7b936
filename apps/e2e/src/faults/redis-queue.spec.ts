import { describeWithRedis } from '@powergavel/testing';
import { crashTests } from './crashes';
import { databaseOutageTests, redisOutageTests } from './outages';
import { PASSES } from './plan';
import { raceTests } from './races';
import { shutdownTests } from './shutdown';
import { useStage } from './stage';
import { workerTests } from './workers';

describeWithRedis('with the queue on Redis', () => {
  const stage = useStage('Redis');

  describe('crashes', () => crashTests(stage));
  describe('two APIs', () => raceTests(stage));
  describe('workers', () => workerTests(stage));
  describe('outages of Redis', () => redisOutageTests(stage));
  // These hardly touch the queue, so the short run has them once.
  if (PASSES > 0) {
    describe('outages of PostgreSQL', () => databaseOutageTests(stage));
    describe('SIGTERM', () => shutdownTests(stage));
  }
});
