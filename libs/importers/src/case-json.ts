import { isRecord } from './text/json';

type Json = Record<string, unknown>;

export interface EgretCase {
  elements: Json;
  system: Json;
}

export function isPglibCase(json: unknown): json is Json & { thermal_generators: unknown } {
  return isRecord(json) && 'thermal_generators' in json;
}

export function isUnitCommitmentCase(json: unknown): json is Json & { Generators: Json } {
  return isRecord(json) && isRecord(json.Generators) && isRecord(json.Parameters);
}

export function isEgretCase(json: unknown): json is Json & EgretCase {
  return isRecord(json) && isRecord(json.elements) && isRecord(json.system);
}

/** A whole unit commitment case in one of the field's JSON formats: generators, and the demand that they serve. */
export function isCaseJson(json: unknown): boolean {
  return isPglibCase(json) || isUnitCommitmentCase(json) || isEgretCase(json);
}
