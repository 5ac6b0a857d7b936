import { formatCount, InputError, LIMITS } from '@powergavel/contracts';
import { printParseErrorCode, visit } from 'jsonc-parser';
import { fileError, printable } from '../messages';
import { decodeUnicode } from './unicode';

const MAX_DEPTH = 100;
/** A list that is only somewhat too long is left to the schema, which names its field. */
const MAX_ITEMS = 2 * LIMITS.periods;
/** Empty lists and objects take some twenty times their size in memory. No real document is mostly those. */
const CHARACTERS_PER_CONTAINER = 16;
const CONTAINERS_ALWAYS_ALLOWED = 100_000;

const [QUOTE, BACKSLASH, COLON, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] =
  Buffer.from('"\\:,[]{}');

const SYNTAX_FAULTS: Record<string, string> = {
  PropertyNameExpected: 'a field name in double quotes is expected, and no comma may follow the last field',
  ValueExpected: 'a value is expected, and no comma may follow the last item',
  ColonExpected: 'a colon is expected',
  CommaExpected: 'a comma is expected',
  CloseBraceExpected: 'a closing } is expected',
  CloseBracketExpected: 'a closing ] is expected',
  EndOfFileExpected: 'more follows the end of the document',
  InvalidCommentToken: 'comments are not allowed',
  InvalidNumberFormat: 'a number is malformed',
  UnexpectedEndOfNumber: 'a number is malformed',
  UnexpectedEndOfString: 'a closing double quote is expected',
  InvalidSymbol: 'this is neither a number nor text in straight double quotes',
};

/** Counts the fields as written, and refuses a shape that would exhaust the stack or the memory. */
function countWrittenFields(text: string): number {
  let containersLeft = Math.max(CONTAINERS_ALWAYS_ALLOWED, text.length / CHARACTERS_PER_CONTAINER);
  let fields = 0;
  let depth = 0;
  const itemsAtDepth = new Array<number>(MAX_DEPTH + 1).fill(0);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++) {
        if (text.charCodeAt(at) === BACKSLASH) at++;
      }
    } else if (code === COLON) fields++;
    else if (code === COMMA && ++itemsAtDepth[depth] > MAX_ITEMS) {
      throw fileError(`a list in the JSON is far past the limit of ${formatCount(LIMITS.periods)} items`);
    } else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth = Math.max(0, depth - 1);
    else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      if (++depth > MAX_DEPTH) throw fileError(`the JSON is nested past the limit of ${MAX_DEPTH} levels`);
      itemsAtDepth[depth] = 0;
      if (--containersLeft < 0)
        throw fileError('the JSON is past the limit of lists and objects for its size');
    }
  }
  return fields;
}

function countFields(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const members: unknown[] = Array.isArray(value) ? value : Object.values(value);
  let fields = members === value ? 0 : members.length;
  for (const member of members) fields += countFields(member);
  return fields;
}

/** The engine's own message quotes the content, which may be sealed, and often gives no place. */
function refuseFirstFault(text: string): never {
  const openObjects: Set<string>[] = [];
  const visitor: Parameters<typeof visit>[1] = {
    onObjectBegin: () => void openObjects.push(new Set()),
    onObjectEnd: () => void openObjects.pop(),
    onObjectProperty(name, _offset, _length, line) {
      const names = openObjects[openObjects.length - 1];
      if (names.has(name))
        throw new InputError([{ line: line + 1, field: printable(name), message: 'is given twice' }]);
      names.add(name);
    },
    onError(code, _offset, _length, line, column) {
      const fault = SYNTAX_FAULTS[printParseErrorCode(code)] ?? 'a character or escape is not allowed here';
      throw fileError(`not valid JSON at column ${column + 1}: ${fault}`, line + 1);
    },
  };
  visit(text, visitor, { disallowComments: true });
  throw fileError('not valid JSON');
}

/** Strict JSON. A field given twice is refused, where `JSON.parse` would drop the first silently. */
export function parseJson(text: string): unknown {
  const writtenFields = countWrittenFields(text);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    if (text.trim() === '') throw fileError('JSON is expected, but the input is empty');
    refuseFirstFault(text);
  }
  return countFields(value) === writtenFields ? value : refuseFirstFault(text);
}

export function readJson(bytes: Uint8Array): unknown {
  return parseJson(decodeUnicode(bytes));
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
