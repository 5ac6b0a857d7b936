import type { Layout } from './layout';

const HEADER = /^(time,demand \(MW\)(,spinning reserve \(MW\))?$|period,time,demand,backstop(,|$))/;
const TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?[-+]\d\d:\d\d$/;

/** A dated demand or path as this product writes it: its times are starts, and its zeros are true. */
export function isOwnExport({ columns }: Layout): boolean {
  const times = columns.find(({ header }) => header === 'time')?.sample ?? [];
  return (
    HEADER.test(columns.map(({ header }) => header).join()) && times.every((time) => TIME.test(String(time)))
  );
}
