type Area = 'localStorage' | 'sessionStorage';

// Where a browser forbids storage, a sign-in lasts as long as the page.
export function readStored<Value>(area: Area, name: string): Value | null {
  try {
    return JSON.parse(window[area].getItem(name) ?? 'null');
  } catch {
    return null;
  }
}

export function writeStored(area: Area, name: string, value: unknown): void {
  try {
    window[area].setItem(name, JSON.stringify(value));
  } catch {
    return;
  }
}
