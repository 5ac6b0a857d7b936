// Names compared without regard to case. A database's own `lower` and `ILIKE` know only the letters of its locale, so
// the letters are spelled out here, as a regular expression that means the same in any.
import type { Transaction } from '@powergavel/database';

/** Through upper case first, so that ß meets SS, and ς meets σ. */
export const foldCase = (name: string): string => name.toLowerCase().toUpperCase().toLowerCase().normalize();

const OTHER_FORMS: Record<string, string> = { σ: 'ς', ς: 'σ', i: 'ı' };

function eitherCase(letter: string): string {
  if (letter === 'ss') return '(?:[sS][sS]|[ßẞ])';
  const forms = new Set([letter, letter.toUpperCase(), OTHER_FORMS[letter] ?? letter]);
  const single = [...forms].filter((form) => [...form].length === 1);
  return single.length > 1 ? `[${single.join('')}]` : letter.replace(/[\\^$.*+?()[\]{}|]/, '\\$&');
}

/** Matches this text anywhere in a name, in any case, with its accents composed or not. */
export function anyCasePattern(text: string): string {
  const folded = foldCase(text);
  const spellings = [folded, folded.normalize('NFD')].map((form) => form.replace(/ss|./gsu, eitherCase));
  const literal = text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return `(?:${[...new Set([...spellings, literal])].join('|')})`;
}

export async function accountNamedAlike(database: Transaction, name: string): Promise<string | undefined> {
  const [account] = await database.$queryRaw<{ name: string }[]>`
    SELECT name FROM accounts WHERE name ~ ${`^${anyCasePattern(name)}$`} LIMIT 1`;
  return account?.name;
}

export async function accountsContaining(database: Transaction, part: string): Promise<string[]> {
  const accounts = await database.$queryRaw<{ name: string }[]>`
    SELECT name FROM accounts WHERE name ~ ${anyCasePattern(part)}`;
  return accounts.map(({ name }) => name);
}

/** The names that a filter means. An account's exact name means it alone, so that a script gets no other's rows. */
export async function accountsMeantBy(database: Transaction, text: string): Promise<string[]> {
  const isExact = (await database.account.count({ where: { name: text } })) > 0;
  return isExact ? [text] : accountsContaining(database, text);
}
