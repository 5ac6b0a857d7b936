import { answerOf, type ApiClient } from '@powergavel/client';
import type { FileColumns, ImportedBids, ImportedDemand } from '@powergavel/contracts';
import { sendable } from '../api/client';

/** Reading options as their fields hold them. The server checks them. */
export type Query = Record<string, string | number | string[] | undefined>;

/** What each kind of file is read as. */
export interface Imports {
  bids: ImportedBids;
  demand: ImportedDemand;
}
export type FileKind = keyof Imports;

function upload(file: File, options: Query): { body: File; params: { query: Query } } {
  const query = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== ''));
  return { body: sendable(file), params: { query } };
}

type Reader<Answer> = (api: ApiClient, file: File, options: Query) => Promise<Answer>;

export const READERS: { [Kind in FileKind]: { read: Reader<Imports[Kind]>; columns: Reader<FileColumns> } } =
  {
    bids: {
      read: (api, file, options) => answerOf(api.POST('/v1/imports/bids', upload(file, options))),
      columns: (api, file, options) => answerOf(api.POST('/v1/imports/bids/columns', upload(file, options))),
    },
    demand: {
      read: (api, file, options) => answerOf(api.POST('/v1/imports/demand', upload(file, options))),
      columns: (api, file, options) =>
        answerOf(api.POST('/v1/imports/demand/columns', upload(file, options))),
    },
  };
