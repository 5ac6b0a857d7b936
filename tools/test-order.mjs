// With no record of past runs, Jest starts with the largest files. The slowest here are small ones that only gather tests,
// and one of those left to the end keeps a core idle for minutes.
import sequencers from '@jest/test-sequencer';

const SLOWEST_FIRST = [/e2e.src.(faults|main-job|api\.spec|shipping.node)/, /e2e.src./, /./];

const rankOf = ({ path }) => SLOWEST_FIRST.findIndex((pattern) => pattern.test(path));

export default class extends (sequencers.default ?? sequencers) {
  sort(tests) {
    return super.sort(tests).toSorted((a, b) => rankOf(a) - rankOf(b));
  }
}
