/** Every place in a document, though of a list only its first and last item. */
export function* placesIn(
  value: unknown,
  path: (string | number)[] = [],
): Generator<[(string | number)[], unknown]> {
  if (path.length > 0) yield [path, value];
  if (typeof value !== 'object' || value === null) return;
  const keys = Array.isArray(value)
    ? [...value.keys()].filter((index) => index === 0 || index === value.length - 1)
    : Object.keys(value);
  for (const key of keys) yield* placesIn((value as any)[key], [...path, key]);
}

export function withValue(document: unknown, path: (string | number)[], value: unknown) {
  const copy = JSON.parse(JSON.stringify(document));
  path.slice(0, -1).reduce((part, key) => part[key], copy)[path.at(-1)!] = value;
  return copy;
}

export function nudged(value: unknown) {
  if (typeof value === 'number') return value + 0.001;
  return typeof value === 'boolean' ? !value : `${value}1`;
}
