import { type ReactNode, useState } from 'react';
import { Button } from '../ui/button';
import { Loading } from '../ui/loaded';
import { Notes, Notice } from '../ui/notice';
import { Disclosure } from '../ui/page';
import { ColumnMappingStep } from './column-mapping';
import { Faults, needsMapping } from './faults';
import { FileButton } from './file-button';
import type { FileKind, Imports, Query } from './imports';
import { Question, ReadOptionFields } from './read-options';
import { useFileReading } from './use-file-reading';

interface Props<Kind extends FileKind> {
  kind: Kind;
  label: string;
  hint: ReactNode;
  /** Options that are already settled, such as a round's period length. */
  given?: Query;
  /** Asked first about a chosen file. If it takes the file, nothing is read here. */
  divert?: (file: File) => Promise<boolean>;
  /** Called with nothing whenever the file or its options change, so that a stale reading is never used. */
  onRead: (imported: Imports[Kind] | undefined) => void;
}

/** Has the server read a file, storing nothing, and asks whatever the file leaves open. */
export function FileImport<Kind extends FileKind>(props: Props<Kind>): ReactNode {
  const { kind, label, hint, given = {}, divert, onRead } = props;
  const reading = useFileReading(kind, given, onRead);
  const { file, options, result, change } = reading;
  const [mapped, setMapped] = useState<File>();
  // The step opens by itself when it is needed, and then stays while the file does.
  if (file && mapped !== file && result.variables?.file === file && needsMapping(result.error))
    setMapped(file);

  const choose = async (chosen: File): Promise<void> => {
    if (!(await divert?.(chosen))) reading.choose(chosen);
  };
  const mapping = file && <ColumnMappingStep kind={kind} file={file} reading={reading} />;

  return (
    <div className="stack">
      <div className="upload">
        <FileButton label={label} onFile={(chosen) => void choose(chosen)} />
        <p className={file ? 'strong' : 'muted'}>{file ? file.name : hint}</p>
      </div>
      {result.isPending && <Loading>Reading the file…</Loading>}
      {reading.recalled && (
        <Notice tone="info" title="These columns are read as you said last time">
          <Button onClick={reading.forget}>Forget that, and read afresh</Button>
        </Notice>
      )}
      <Faults error={result.error} />

      {reading.questions.map((question) => (
        <Question key={question.field} question={question} options={options} onChange={change} />
      ))}

      <Notes title="How the file was read" notes={result.data?.notes ?? []} />
      {file && mapped === file && (
        <fieldset className="stack">
          <legend>What the columns are</legend>
          {mapping}
        </fieldset>
      )}
      {file && mapped !== file && <Disclosure summary="What the columns are">{mapping}</Disclosure>}
      {file && (
        <Disclosure summary="Reading options">
          <ReadOptionFields kind={kind} options={{ ...options, ...given }} onChange={change} />
        </Disclosure>
      )}
      {file && !result.isSuccess && !result.isPending && (
        <Button onClick={reading.readAgain}>Read the file again</Button>
      )}
    </div>
  );
}
