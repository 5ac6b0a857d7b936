import type { FileColumns, InputIssue } from '@powergavel/contracts';
import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { useState } from 'react';
import { issuesOf } from '../api/client';
import { useSession } from '../session/context';
import { type FileKind, type Imports, type Query, READERS } from './imports';
import { layoutPartOf, RememberedLayouts } from './remembered';

interface Request {
  file: File;
  /** Undefined for a file just chosen, which takes what is remembered for its columns. */
  options?: Query;
}

export interface FileReading<Imported> {
  file?: File;
  options: Query;
  /** The options came from an earlier file with the same columns. */
  recalled: boolean;
  questions: InputIssue[];
  result: UseMutationResult<Imported, Error, Request>;
  choose: (file: File) => void;
  change: (options: Query) => void;
  readAgain: () => void;
  forget: () => void;
  columnsOf: (file: File, options: Query) => Promise<FileColumns['columns']>;
}

/** A question stays once asked, so that its answer can be changed. Those about columns are answered in their own step. */
function withQuestionsOf(error: Error, earlier: InputIssue[]): InputIssue[] {
  const asked = [
    ...earlier,
    ...issuesOf(error).filter(({ field, choices }) => choices?.length && field !== 'map'),
  ];
  return [...new Map(asked.map((question) => [question.field, question])).values()];
}

/** The options that decide which cells are a file's header. */
export function headerOptionsOf({ encoding, delimiter, sheet, layout }: Query): Query {
  return { encoding, delimiter, sheet, layout };
}

export function useFileReading<Kind extends FileKind>(
  kind: Kind,
  given: Query,
  onRead: (imported: Imports[Kind] | undefined) => void,
): FileReading<Imports[Kind]> {
  const { api, me } = useSession();
  const layouts = new RememberedLayouts(me.id, kind);
  const [file, setFile] = useState<File>();
  const [options, setOptions] = useState<Query>({});
  const [recall, setRecall] = useState<{ file: File; names: string[]; options: Query }>();
  const [questions, setQuestions] = useState<InputIssue[]>([]);

  const columnsOf = async (chosen: File, said: Query): Promise<FileColumns['columns']> =>
    (await READERS[kind].columns(api, chosen, headerOptionsOf(said))).columns;
  // Remembering is a convenience: whatever is wrong with the file, its reading will say.
  const namesOf = async (chosen: File, said: Query): Promise<string[]> =>
    (await columnsOf(chosen, said).catch(() => [])).map(({ name }) => name);

  const recalledFor = async (chosen: File): Promise<Query> => {
    const names = layouts.isEmpty ? [] : await namesOf(chosen, {});
    const known = layouts.optionsFor(names);
    if (known) setRecall({ file: chosen, names, options: known });
    return known ?? {};
  };
  const result = useMutation({
    mutationFn: async (request: Request): Promise<Imports[Kind]> => {
      const said = request.options ?? (await recalledFor(request.file));
      const imported = await READERS[kind].read(api, request.file, { ...said, ...given });
      const names = request.options && layoutPartOf(said) ? await namesOf(request.file, said) : [];
      if (names.length > 0) layouts.keep(names, said);
      return imported;
    },
  });

  const read = (request: Request): void => {
    onRead(undefined);
    result.mutate(request, {
      onSuccess: (imported) => onRead(imported),
      onError: (error) => setQuestions((earlier) => withQuestionsOf(error, earlier)),
    });
  };
  const recalled = recall?.file === file ? recall : undefined;
  const current = { ...recalled?.options, ...options };
  const start = (chosen: File): void => {
    setFile(chosen);
    setOptions({});
    setRecall(undefined);
    setQuestions([]);
    read({ file: chosen });
  };
  return {
    file,
    options: current,
    recalled: recalled !== undefined,
    questions,
    result,
    columnsOf,
    choose: start,
    change(changed) {
      setOptions(changed);
      if (!result.isError) result.reset();
      onRead(undefined);
    },
    readAgain: () => file && read({ file, options: current }),
    forget() {
      if (!recalled) return;
      layouts.keep(recalled.names, {});
      start(recalled.file);
    },
  };
}
