// Dates and times as some countries write them, put into the forms that `parseStamp` reads.

const LOCAL_SIGN = /[^ -~]|\dh\d\d|^(1\d\d|[RH]\d\d?)[-/.]| \d\d?\.\d\d(\.\d\d)?$|\)$/;
/** The year before the first of each Japanese era, and of Taiwan's count. */
const ERAS: Record<string, number> = { 令和: 2018, R: 2018, 平成: 1988, H: 1988, '': 1911 };
const ERA_YEAR = /^(?:(令和|平成|[RH]) ?(\d\d?|元)|(?:民國)?(1\d\d))(?=([-/.])\d\d?\4\d|年)/;
const SPELLED_CLOCK =
  /(?<!\d)(\d\d?)(?:[時时点시] ?(\d\d?)[分분]|h(\d\d)(?!\d))|(?<=[日일\d] |[日일])(\d\d?)[時时点시]$/g;
const HALF_OF_DAY = /(?:(午前|上午|오전)|午後|下午|오후) ?(\d\d?:\d\d(?::\d\d)?)/g;
const DOTTED_CLOCK = /(?<=\d{4}|-\d\d) (?:klo? |kl\. )?(\d\d?)\.(\d\d)(?:\.(\d\d))?$/;
/** As JavaScript prints a date: "GMT+0100 (Central European Standard Time)". */
const ZONE_IN_FULL = /(?<=GMT[-+]\d{4}) \(.*\)$/;
const BUDDHIST_ERA = 543;

export function inCommonForm(text: string): string {
  if (!LOCAL_SIGN.test(text)) return text;
  return text
    .normalize('NFKC')
    .replace(ERA_YEAR, (_, era = '', year?: string, taiwanese?: string) =>
      String(ERAS[era] + (Number(year ?? taiwanese) || 1)),
    )
    .replace(ZONE_IN_FULL, '')
    .replace(DOTTED_CLOCK, (_, hour: string, minute: string, second = '00') => ` ${hour}:${minute}:${second}`)
    .replace(/(?<=\d{4}) ?[гр]\./, '')
    .replace(
      SPELLED_CLOCK,
      (_, hour?: string, minute?: string, french?: string, bareHour?: string) =>
        `${hour ?? bareHour}:${(minute ?? french ?? '').padStart(2, '0')}`,
    )
    .replace(
      HALF_OF_DAY,
      (_, morning: string | undefined, clock: string) => `${clock} ${morning ? 'AM' : 'PM'}`,
    );
}

/** Thailand's years are 543 ahead, and no load is of the 26th century. */
export function commonYear(year: number): number {
  return year >= 2500 && year < 2700 ? year - BUDDHIST_ERA : year;
}
