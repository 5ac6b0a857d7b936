import type { FileKind, Query } from './imports';
// What a user said of a file's columns serves for the next file with the same ones. No cell of a file is stored.

/** Those that describe a layout. Whether a tail is metered, or a currency mark wrong, is asked of each file anew. */
const LAYOUT_OPTIONS = ['map', 'zero', 'column', 'zone', 'unit', 'decimal', 'dateOrder', 'times'];
const MOST_LAYOUTS = 20;

type Layouts = [columns: string, options: Query][];

export class RememberedLayouts {
  private readonly name: string;

  constructor(accountId: string, kind: FileKind) {
    this.name = `powergavel.layouts.${accountId}.${kind}`;
  }

  get isEmpty(): boolean {
    return this.all().length === 0;
  }

  optionsFor(columns: string[]): Query | undefined {
    return this.all().find(([known]) => known === JSON.stringify(columns))?.[1];
  }

  /** With no options left, the layout is forgotten. */
  keep(columns: string[], options: Query): void {
    const key = JSON.stringify(columns);
    const kept = layoutPartOf(options);
    const others = this.all().filter(([known]) => known !== key);
    const layouts = kept ? [[key, kept], ...others].slice(0, MOST_LAYOUTS) : others;
    try {
      localStorage.setItem(this.name, JSON.stringify(layouts));
    } catch {
      // A browser that stores nothing only asks again.
    }
  }

  private all(): Layouts {
    try {
      const layouts: unknown = JSON.parse(localStorage.getItem(this.name) ?? '[]');
      return Array.isArray(layouts) ? (layouts.filter(Array.isArray) as Layouts) : [];
    } catch {
      return [];
    }
  }
}

export function layoutPartOf(options: Query): Query | undefined {
  const said = Object.entries(options).filter(
    ([name, value]) => LAYOUT_OPTIONS.includes(name) && String(value ?? '') !== '',
  );
  return said.length > 0 ? Object.fromEntries(said) : undefined;
}
