import type { Highs, Model, ModelData } from 'highs';

let loading: Promise<Highs> | undefined;
let highs: Highs | undefined;

const silent = (): void => undefined;

/** Once for each thread, and again after an abort. */
export async function loadHighs(): Promise<void> {
  loading ??= import('highs').then(({ default: load }) => load({ print: silent, printErr: silent }));
  try {
    highs = await loading;
  } catch (error) {
    loading = undefined;
    throw error;
  }
}

/**
 * Gives nothing if HiGHS declines a call. After an abort its memory is in no known state: the instance is dropped, and
 * the round fails.
 */
export function withModel<T>(data: ModelData, use: (model: Model) => T): T | undefined {
  if (!highs) throw new Error('HiGHS has not been loaded');
  let model: Model | undefined;
  try {
    model = highs.createModel(data);
    return use(model);
  } catch (cause) {
    if (cause instanceof highs.errors.HighsError) return undefined;
    loading = highs = model = undefined;
    throw new Error('The solver, HiGHS, aborted or ran out of memory', { cause });
  } finally {
    model?.dispose();
  }
}
