import { Download } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { saveFile } from '../files/save';
import { Button } from './button';
import type { Column } from './columns';
import { rowsToCsv } from './table-rows';

interface Props<Row> extends ComponentProps<typeof Button> {
  fileName: string;
  columns: Column<Row>[];
  /** Asked for only when the button is pressed: there may be a million. */
  rows: () => Row[];
}

export function CsvButton<Row>({ fileName, columns, rows, ...button }: Props<Row>): ReactNode {
  return (
    <Button
      tone="quiet"
      icon={Download}
      onClick={() => saveFile(new Blob([rowsToCsv(rows(), columns)]), fileName)}
      {...button}
    />
  );
}
