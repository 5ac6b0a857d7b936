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

/** After an abort, HiGHS's memory is in no known state: the instance is dropped, and the round fails. */
export function withModel<T>(data: ModelData, use: (model: Model) => T): T {
  if (!highs) throw new Error('HiGHS has not been loaded');
  try {
    const model = highs.createModel(data);
    const result = use(model);
    model.dispose();
    return result;
  } catch (cause) {
    loading = highs = undefined;
    throw new Error('The solver, HiGHS, aborted or ran out of memory', { cause });
  }
}
