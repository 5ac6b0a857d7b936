// A trading desk's work, against one server that sends mail to a real SMTP server.
import { Platform } from '@powergavel/testing';
import { describeClient } from './desk/client';
import { describeCommands } from './desk/commands';
import { describeKeys } from './desk/keys';
import { describeNames } from './desk/names';
import { describeNotices } from './desk/notices';
import { Mailbox } from './desk/test-support/mailbox';

const mailbox = new Mailbox();
const platform = new Platform({ POWERGAVEL_PUBLIC_URL: 'https://auctions.example/' });

beforeAll(async () => {
  platform.env.SMTP_URL = await mailbox.start();
  await platform.start();
});
afterAll(() => Promise.all([platform.remove(), mailbox.stop()]));

describe("a firm's keys", () => describeKeys(platform));
describe('names', () => describeNames(platform));
describe('notices', () => describeNotices(platform, mailbox));
describe('the typed client', () => describeClient(platform));
describe('the commands', () => describeCommands(platform));
