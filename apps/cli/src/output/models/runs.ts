/** The chosen items as runs of neighbours, such as "1 to 4; 9". */
export function describeRuns(isChosen: boolean[], nameOf: (index: number) => string): string {
  const runs = isChosen.flatMap((chosen, first) => {
    if (!chosen || isChosen[first - 1]) return [];
    const last = [...isChosen, false].indexOf(false, first) - 1;
    return last === first ? nameOf(first) : `${nameOf(first)} to ${nameOf(last)}`;
  });
  // A line for every few runs keeps the table narrow.
  return runs.join('; ').replace(/((?:[^;]+;){3}) /g, '$1\n');
}
