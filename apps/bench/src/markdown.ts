const line = (cells: (string | number)[]): void => console.log(`| ${cells.join(' | ')} |`);

/** Prints a table's head, and returns what prints a row: results show as they come. */
export function startTable(titles: string[]): (cells: (string | number)[]) => void {
  line(titles);
  line(titles.map(() => '---'));
  return line;
}

/** Rounded twice, so that a tiny negative share does not print as "-0.00%". */
export const percent = (share: number, digits = 2): string =>
  `${Number((100 * share).toFixed(digits)).toFixed(digits)}%`;

export const figure = (value: number): string =>
  value.toLocaleString('en-US', { maximumSignificantDigits: 7 });
