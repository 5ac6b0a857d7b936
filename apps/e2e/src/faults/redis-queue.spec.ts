import { describeWithRedis } from '@powergavel/testing';
import { crashTests } from './crashes';
import { databaseOutageTests, redisOutageTests } from './outages';
import { inLongRun } from './plan';
import { raceTests } from './races';
import { shutdownTests } from './shutdown';
import { useStage } from './stage';
import { workerTests } from './workers';

describeWithRedis('with the queue on Redis', () => {
  const stage = useStage('Redis');

  describe('crashes', () => crashTests(stage));
  describe('outages of Redis', () => redisOutageTests(stage));
  inLongRun(() => {
    describe('two APIs', () => raceTests(stage));
    describe('workers', () => workerTests(stage));
    describe('outages of PostgreSQL', () => databaseOutageTests(stage));
    describe('SIGTERM', () => shutdownTests(stage));
  });
});
