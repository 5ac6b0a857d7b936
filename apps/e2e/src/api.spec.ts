// One server for all of these: starting one is the slowest thing a test does.
import { usePlatform } from '@powergavel/testing';
import { describeAccess } from './api/access';
import { describeAccounts } from './api/accounts';
import { describeBidding } from './api/bidding';
import { describeDayAhead } from './api/day-ahead';
import { describeEvents } from './api/events';
import { describeFiles } from './api/files';
import { describeRetries } from './api/retries';
import { describeRounds } from './api/rounds';
import { describeSealing } from './api/sealing';
import { describeSettlements } from './api/settlements';
import { describeStorage } from './api/storage';
import { describeProcurement } from './api/procurement';
import { describeStretches } from './api/stretches';
import { describeTraffic } from './api/traffic';

const platform = usePlatform({ POWERGAVEL_LOG_LEVEL: 'debug', POWERGAVEL_SIGN_IN_LIMIT: '1000' });

describe('accounts and keys', () => describeAccounts(platform));
describe('rounds', () => describeRounds(platform));
describe('bidding', () => describeBidding(platform));
describe('sealed bids', () => describeSealing(platform));
describe('settlements', () => describeSettlements(platform));
describe('a procurement', () => describeProcurement(platform));
describe('binding stretches', () => describeStretches(platform));
describe('day-ahead rounds', () => describeDayAhead(platform));
describe('files', () => describeFiles(platform));
describe('heavy requests', () => describeTraffic(platform));
describe('safe retries', () => describeRetries(platform));
describe('the event log', () => describeEvents(platform));
describe('who may use each route', () => describeAccess(platform));
describe('storage', () => describeStorage(platform));
