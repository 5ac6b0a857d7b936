import { FALLBACK_BIDDER, type UnitRef } from '@powergavel/contracts';
import type { Finding, FindingCode } from './report';

/** Below this, doubles lose digits, so a share of a figure says nothing. */
const UNDERFLOW = 1e-290;

const LONGEST_QUOTE = 250;

export function quote(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? 'nothing');
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

export function unitName({ bidder, unit }: UnitRef): string {
  return bidder === FALLBACK_BIDDER
    ? `the fallback ${quote(unit)}`
    : `unit ${quote(unit)} of ${quote(bidder)}`;
}

/** Collects findings. `at` and `about` give views that add to the same list. */
export class Findings {
  constructor(
    readonly all: Finding[] = [],
    private readonly path = '',
    private readonly subject = '',
  ) {}

  /** A view whose places are under `field`. */
  at(field: string): Findings {
    return new Findings(this.all, this.placeOf(field), this.subject);
  }

  /** A view whose messages name `subject`. */
  about(subject: string): Findings {
    return new Findings(this.all, this.path, subject);
  }

  add(code: FindingCode, field: string, message: string): void {
    const text = this.subject ? `${message} (${this.subject})` : message;
    this.all.push({ code, place: this.placeOf(field), message: text });
  }

  expect(holds: boolean, code: FindingCode, field: string, message: string): boolean {
    if (!holds) this.add(code, field, message);
    return holds;
  }

  /** For text, whole numbers, flags, and lists of them. */
  expectSame(code: FindingCode, field: string, stated: unknown, right: unknown): boolean {
    const same = JSON.stringify(stated) === JSON.stringify(right);
    if (!same) this.add(code, field, `is ${quote(stated)}, but should be ${quote(right)}`);
    return same;
  }

  /** A figure that could not be computed (NaN, or an endless tolerance) never passes. */
  expectNear(code: FindingCode, field: string, stated: number, right: number, tolerance: number): boolean {
    const near = Number.isFinite(tolerance) && Math.abs(stated - right) <= tolerance + UNDERFLOW;
    if (!near) this.add(code, field, `is ${stated}, but works out at ${right}`);
    return near;
  }

  /** Whether `check` ran without adding a finding. */
  passes(check: () => void): boolean {
    const before = this.all.length;
    check();
    return this.all.length === before;
  }

  private placeOf(field: string): string {
    return this.path && field && !field.startsWith('[') ? `${this.path}.${field}` : this.path + field;
  }
}
