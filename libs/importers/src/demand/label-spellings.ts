import type { Cell } from '../table/table';

const [HOURS_IN_A_DAY, ENOUGH_TO_TELL] = [24, 4];

/** Hours with a fraction, as 0, 0.5, 1, 1.5, … are. */
function withoutFractions(cells: Cell[]): Cell[] {
  if (cells.filter((cell) => /^\d\d?[.,](5|25|75)$/.test(String(cell))).length < HOURS_IN_A_DAY) return cells;
  return cells.map((cell) => {
    const hours = cell === '' ? NaN : Number(String(cell).replace(',', '.'));
    return hours <= 24 ? `${Math.floor(hours)}:${String((hours % 1) * 60).padStart(2, '0')}` : cell;
  });
}

/** Among "0時30分" or "0h30", a bare "1時" or "1h" is a time too. */
function withSpelledClocks(cells: Cell[]): Cell[] {
  const texts = cells.map((cell) => String(cell).slice(0, 100).normalize('NFKC'));
  if (texts.filter((text) => /\d[h時时点시] ?[1-5]\d/.test(text)).length < ENOUGH_TO_TELL) return cells;
  return texts.map((text) =>
    text.replace(
      /(?<!\d)(\d\d?)[h時时点시](?: ?(\d\d?)[分분]?)?/g,
      (_, hour: string, minutes = '') => `${hour}:${minutes.padStart(2, '0')}`,
    ),
  );
}

/** "H1Q1" to "H24Q4" count the quarters of a day. */
function withQuartersCounted(cells: Cell[]): Cell[] {
  const quarters = cells.map((cell) => /^(?:HE?)? ?(\d\d?)[ _-]?Q([1-4])$/i.exec(String(cell)));
  const firstHour = Number(quarters.find(Boolean)?.[1]);
  return quarters.map((found, at) =>
    found ? `QH${(Number(found[1]) - firstHour) * 4 + Number(found[2])}` : cells[at],
  );
}

/** A header's cells as plain times or counts, where only their neighbours show that they are. */
export function plainLabels(cells: Cell[]): Cell[] {
  return withQuartersCounted(withSpelledClocks(withoutFractions(cells)));
}
