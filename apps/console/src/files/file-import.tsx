import type { InputIssue } from '@powergavel/contracts';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { issuesOf, type Query } from '../api/client';
import { useSession } from '../session/context';
import { capitalised, counted } from '../text/format';
import { Button } from '../ui/button';
import { type Column, nameColumn, numberColumn } from '../ui/columns';
import { DataTable } from '../ui/data-table';
import { CheckboxesField, SelectField } from '../ui/field';
import { Loading } from '../ui/loaded';
import { ErrorNotice, Notes, Notice } from '../ui/notice';
import { Disclosure } from '../ui/page';
import { FileButton } from './file-button';
import { type FileKind, READ_OPTIONS, ReadOptionFields } from './read-options';

const ISSUE_COLUMNS: Column<InputIssue>[] = [
  numberColumn('Line', undefined, ({ line }) => line, String),
  { header: 'Field', value: ({ field }) => field },
  nameColumn('Fault', ({ message }) => capitalised(message)),
];

interface Props<Imported> {
  kind: FileKind;
  label: string;
  hint: ReactNode;
  /** Options that are already settled, such as a round's period length. */
  given?: Query;
  /** Asked first about a chosen file. If it takes the file, nothing is read here. */
  divert?: (file: File) => Promise<boolean>;
  /** Called with nothing whenever the file or its options change, so that a stale reading is never used. */
  onRead: (imported: Imported | undefined) => void;
}

/** Has the server read a file, storing nothing, and asks whatever the file leaves open. */
export function FileImport<Imported extends { notes: string[] }>(props: Props<Imported>): ReactNode {
  const { kind, label, hint, given = {}, divert, onRead } = props;
  const { api } = useSession();
  const [file, setFile] = useState<File>();
  const [options, setOptions] = useState<Query>({});
  const [questions, setQuestions] = useState<InputIssue[]>([]);
  const reading = useMutation({
    mutationFn: (input: { file: File; options: Query }) =>
      api.upload<Imported>(`/imports/${kind}`, input.file, { ...input.options, ...given }),
  });

  const read = (input: { file: File; options: Query }): void => {
    onRead(undefined);
    reading.mutate(input, {
      onSuccess: (imported) => onRead(imported),
      onError: (error) => setQuestions((earlier) => withQuestionsOf(error, earlier)),
    });
  };
  const choose = async (chosen: File): Promise<void> => {
    if (await divert?.(chosen)) return;
    setFile(chosen);
    setOptions(given);
    setQuestions([]);
    read({ file: chosen, options: given });
  };
  const changeOptions = (changed: Query): void => {
    setOptions(changed);
    if (!reading.isError) reading.reset();
    onRead(undefined);
  };
  const readAgain = file && !reading.isSuccess && !reading.isPending && (
    <Button onClick={() => read({ file, options })}>Read the file again</Button>
  );

  return (
    <div className="stack">
      <div className="upload">
        <FileButton label={label} onFile={(chosen) => void choose(chosen)} />
        <p className={file ? 'strong' : 'muted'}>{file ? file.name : hint}</p>
      </div>
      {reading.isPending && <Loading>Reading the file…</Loading>}
      <Faults error={reading.error} />

      {questions.map((question) => (
        <Question key={question.field} question={question} options={options} onChange={changeOptions} />
      ))}

      <Notes title="How the file was read" notes={reading.data?.notes ?? []} />
      {file && (
        <Disclosure summary="Reading options">
          <ReadOptionFields kind={kind} options={options} onChange={changeOptions} />
        </Disclosure>
      )}
      {readAgain}
    </div>
  );
}

/** A question stays once asked, so that its answer can be changed. */
function withQuestionsOf(error: Error, earlier: InputIssue[]): InputIssue[] {
  const asked = [...earlier, ...issuesOf(error).filter(({ choices }) => choices?.length)];
  return [...new Map(asked.map((question) => [question.field, question])).values()];
}

function Faults({ error }: { error: Error | null }): ReactNode {
  const issues = issuesOf(error);
  if (issues.length === 0) return <ErrorNotice error={error} />;
  const faults = issues.filter(({ choices }) => !choices?.length);
  if (faults.length === 0) {
    return (
      <Notice tone="warning" title="The file can be read in more than one way">
        {issues.map(({ message }, index) => (
          <p key={index}>{capitalised(message.replace(/; choose from .*/, '.'))}</p>
        ))}
      </Notice>
    );
  }
  return (
    <>
      <Notice
        tone="bad"
        title={`The file has ${counted(faults.length, 'fault')}, so nothing was taken from it`}
      />
      <DataTable name="Faults in the file" columns={ISSUE_COLUMNS} rows={faults} searchable={false} />
    </>
  );
}

function Question(props: {
  question: InputIssue;
  options: Query;
  onChange: (options: Query) => void;
}): ReactNode {
  const { field, choices = [] } = props.question;
  const answer = (value: string | string[]): void => props.onChange({ ...props.options, [field]: value });
  const labelled = choices.map(
    (choice) => [choice, READ_OPTIONS[field]?.values?.[choice] ?? choice] as const,
  );
  const value = props.options[field];
  if (field === 'column') {
    const label = 'Which columns hold the load? Several are summed.';
    return (
      <CheckboxesField
        label={label}
        options={labelled}
        value={Array.isArray(value) ? value : []}
        onChange={answer}
      />
    );
  }
  return (
    <div className="fields">
      <SelectField
        label={READ_OPTIONS[field]?.label ?? field}
        options={[['', 'Choose…'], ...labelled]}
        value={String(value ?? '')}
        onChange={answer}
      />
    </div>
  );
}
