import type { InputIssue } from '@powergavel/contracts';

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Reads the numbers that somebody typed into a form, and keeps what was wrong with them. */
export class TypedNumbers {
  private readonly issues: InputIssue[] = [];

  /** Nothing for a blank. "1,500" is refused, since readers in different places take it for different numbers. */
  read(field: string, typed: string): number | undefined {
    const text = typed.trim().replace('−', '-');
    if (DECIMAL.test(text)) return Number(text);
    if (text !== '') {
      const message = text.includes(',') ? 'must have no comma: write 1500 or 1.5' : 'must be a number';
      this.issues.push({ field, message });
    }
    return undefined;
  }

  /** These issues, then those of `others` that are about other fields. */
  issuesWith(others: InputIssue[]): InputIssue[] {
    return [...this.issues, ...others.filter(({ field }) => !this.issues.some((own) => own.field === field))];
  }
}
