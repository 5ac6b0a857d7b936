import type { BidRole, LimitField } from '@powergavel/contracts';

const NUMBER = String.raw`([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)`;
const STEP = new RegExp(`^(?:above )?${NUMBER} ?(?:MW)? ?[:@] ?${NUMBER}$`, 'i');
const START = new RegExp(`^(?:after )?${NUMBER} ?h? ?[:@] ?${NUMBER}$`, 'i');
const INITIAL = new RegExp(`^(up|down) (?:for )?${NUMBER} ?h(?:ours?)?(?: at ${NUMBER} ?(?:MW)?)?$`, 'i');
const PLAIN = new RegExp(`^${NUMBER}$`, 'i');

const YES =
  /^(1([.,]0)?|true|t|y|yes|x|wahr|ja|j|vrai|oui|verdadero|s[ií]|sì|sim|vero|tak|evet|ano|예|да|はい|是|○)$/i;
const NO = /^(0([.,]0)?|false|f|n|no|falsch|nein|nee|faux|non|falso|não|nie|hayır|아니오|нет|いいえ|否|×)$/i;
const IN_SERVICE =
  /^(in[ _-]?(service|operation|betrieb|servizio)|active?|aktiv|operating|operational|op|available|existing|commissioned|enabled|ok|placed|en servic(e|io)|em operação|(ac|a)tivo|稼働中?|運転中?|运行|在运|운전중?|가동중?|в работе|действующ(ий|ая)|operativ[oa]|en operación|ativa|activa|disponible|verfügbar|aktif|devrede|czynn[ay]|w eksploatacji|in use|käytössä|i drift|in bedrijf|v provozu)$/i;
const OUT_OF_SERVICE =
  /^(out([ _-]?of[ _-]?service)?|oos|os|re|inactive|inaktiv|retired|decommissioned|mothballed|closed|shut ?down|(on |planned |forced )?outage|maintenance|unavailable|disabled|planned|proposed|under construction|cancell?ed|withdrawn|au(ß|ss)er betrieb|(endgültig |vorläufig )?stillgelegt|hors service|fuera de servicio|fuori servizio|ina(c)?tivo|休止中?|廃止|停运|退役|停止中?|检修|정지|폐지|휴지|정비중?|в ремонте|выведена?|desativad[oa]|retirad[oa]|fora de operação|(en )?mantenimiento|indisponible|à l'arrêt|nicht verfügbar|pasif|devre dışı|not in (use|service|operation)|poistettu käytöstä|pois käytöstä|ur drift|ute av drift|ude af drift|avställd|nedlag[dt]|(buiten|uit) bedrijf|mimo provoz|odstaven[ao]?|dismess[ao]|(wyłączon|nieczynn|wycofan)[ay])$/i;

export function flagOf(text: string): boolean | undefined {
  return YES.test(text) ? true : NO.test(text) ? false : undefined;
}

/** "On" and "off" are not among these: they may as well be a unit's state before the round. */
export function inServiceOf(text: string): boolean | undefined {
  return flagOf(text) ?? (IN_SERVICE.test(text) ? true : OUT_OF_SERVICE.test(text) ? false : undefined);
}

/** Whether cells tell in words that some units are out. A word of many uses needs one for "in service" beside it. */
export function tellOfService(cells: string[]): boolean {
  const saysOut = (cell: string): boolean => OUT_OF_SERVICE.test(cell) && !/^(os|re|withdrawn)$/i.test(cell);
  const isVague = (cell: string): boolean =>
    /^(out|closed|planned|proposed|maintenance|shut ?down)$/i.test(cell);
  const out = cells.filter(saysOut);
  return out.length > 0 && (!out.every(isVague) || cells.some((cell) => IN_SERVICE.test(cell)));
}

function itemsOf<Item>(
  text: string,
  pattern: RegExp,
  item: (first: number, second: number) => Item,
  parting = /\s*[;|]\s*/,
): Item[] | undefined {
  const matches = text
    .replace(/;$/, '')
    .split(parting)
    .map((part) => pattern.exec(part));
  return matches.every((match) => match !== null)
    ? matches.map((match) => item(Number(match[1]), Number(match[2])))
    : undefined;
}

function initialIn(text: string): unknown {
  const [found, state, hours, output] = INITIAL.exec(text) ?? [];
  return found && { up: /up/i.test(state), hours: Number(hours), ...(output && { output: Number(output) }) };
}

interface CellForm {
  read: (text: string) => unknown;
  example: string;
}

const SERIES: CellForm = {
  read: (text) => itemsOf(text, PLAIN, (mw) => mw, /\s*[;|]\s*|\s+/),
  example: '60; 60; 0',
};
const FLAG: CellForm = { read: flagOf, example: 'true' };

/** The limits that are no single number, as `limitText` writes them. */
export const CELL_FORMS: Partial<Record<BidRole & LimitField, CellForm>> = {
  steps: {
    read: (text) => itemsOf(text, STEP, (above, c) => ({ above, c })),
    example: 'above 50 MW: 32.5; above 80 MW: 41',
  },
  startCosts: {
    read: (text) => itemsOf(text, START, (downHours, D) => ({ downHours, D })),
    example: 'after 8 h: 3000',
  },
  initial: { read: initialIn, example: 'up 5 h at 30 MW' },
  available: SERIES,
  mustProduce: SERIES,
  mustRun: FLAG,
  givesReserve: FLAG,
};

/** A cell may also hold the field as JSON. Undefined where it is in neither form. */
export function readLimitCell(text: string, { read }: CellForm): unknown {
  if (!/^[[{]/.test(text)) return read(text);
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
