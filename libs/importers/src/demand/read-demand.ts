import { type DemandReadOptions, type ImportedDemand, parseInput, seriesSchema } from '@powergavel/contracts';
import { isRecord, readJson } from '../text/json';

export function readDemand(bytes: Uint8Array, options: DemandReadOptions): ImportedDemand {
  const json = readJson(bytes);
  const series = parseInput(seriesSchema, isRecord(json) ? json.series : json);
  return { series, periodHours: options.periodHours ?? 1, notes: [] };
}
