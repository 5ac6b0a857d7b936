// What headers call things, in the languages that grid operators publish in. Each pattern is tried on a header's
// words: in lower case, and parted by spaces. `\b` knows Latin letters alone, so other scripts go without it.

const anyOf = (...words: string[]): RegExp => new RegExp(words.join('|'), 'u');
const oneOf = (...names: string[]): RegExp => new RegExp(`^(${names.join('|')})$`, 'u');

export const TIME_WORD = anyOf(
  'date|datum|time|zeit|stamp',
  String.raw`\b(day|tag|start|end|from|to|von|bis|utc|fecha|epoch|ts|data|dato|dia|jour|tarih|czas|tid|tijd|aika)\b`,
  '日付|年月日|日時|時刻|時間|開始|終了|日期|时间|时刻|날짜|일시|일자|시간|дата|время',
);
export const START_WORD = anyOf(
  String.raw`start|begin|\b(hb|from|von|ab|desde|od)\b|d[eé]but|in[ií][cz]io`,
  String.raw`\balku|aloitus|początek|začátek|başlangıç|^(fra|från|van)$`,
  '開始|开始|시작|начало',
);
export const END_WORD = anyOf(
  String.raw`\b(end|ende|ending|ended|he|to|bis|until|fin|fim|fine|hasta|stop)\b`,
  String.raw`\b(slutt?(id|tid)?(punkt)?|einde?(tijd|datum)?|endzeit(punkt)?|loppu(aika)?|lopetus(aika)?|koniec|konec)\b`,
  '^(till?|tot|do|até)$|bitiş|término',
  'endtime|enddate|hourending|終了|结束|結束|종료|конец|окончани',
);
export const CALENDAR_NAMES = [
  oneOf('year|yr|yyyy|jahr|année|annee|año|ano|anno|jaar|år|rok|yıl|vuosi|年|년|연도|год'),
  oneOf('month|mon|mo|mm|monat|mois|mes|mês|mese|maand|månad|måned|miesiąc|ay|kuukausi|月|월|месяц'),
  oneOf('day|dy|dd|tag|jour|día|dia|giorno|dag|dzień|gün|päivä|day of month|日|일|день'),
];
export const HOUR_WORD =
  'hours?|hr|he|h|stunde|std|heure|hora|ora|uur|godz|godzina|hodina|saat|tunti|timme|時|时|点|시|час';

export const LOAD_WORD = anyOf(
  String.raw`load|demand|consum|last\b|verbrauch|conso|carga|charge|carico|fabbisogno|verbruik|forbruk|zapotrzebowanie`,
  '需要|使用量|负荷|負荷|負載|用电|用電|수요|부하|нагрузка|потребление',
);
/** Prices, weather, generation and a meter's other channels. A zone may be so named too, so these rule out only a column that stands alone. */
export const NO_LOAD_WORD = anyOf(
  String.raw`\b(prix|precio|preço|prezzo|prijs|pris|hinta|cena|fiyat|temperatura|temperatuur)\b|température|lämpötila|sıcaklık`,
  'erzeugung|einspeisung|photovolta|fotovolta|produ(ction|ktion|ksjon|cción|zione|ção)|genera(ción|zione|cja)|geração|üretim|tuotanto',
  String.raw`r[eé]a[ck]tiv|blind(leistung|arbeit)|spannung|\bcurrent a$|無効|无功`,
  '価格|単価|気温|発電(?!端)|太陽光|風力|电价|价格|温度|发电|가격|기온|발전량|цена|температура|генерация|выработка',
);
export const REGISTER_WORD = anyOf(
  String.raw`cumul|kumul|running total|meter reading|\b(register|index)\b|z(ä|ae)hlerstand|meterstand|m[äå]\p{L}+(ställning|stand)|lukema`,
  '積算|累計|累積|累计|指示数|누적|показани',
);
export const SUMMARY_LABEL =
  /^((tages|monats|jahres|gesamt)summe|durchschnitt|somme|moyenne|soma|somma|média|promedio|m[áí](x|n)imo|massimo|gemiddelde|summa|i ?alt|totalt|yhteensä|keskiarvo|celkem|součet|összesen|średnia|ortalama|σύνολο|среднее|сумма|(daily|monthly) (total|average)):?$/iu;
/** In a script other than Latin, a header of these words alone is known to hold no unit. */
export const BARE_LOAD_NAME = oneOf(
  '(エリア|電力|电力|総|总|系统|系統)?(需要|負荷|负荷|負載)(実績|予測)?|(当日)?実績|(전력 ?)?(수요|부하)|нагрузка|φορτίο',
);
export const RESERVE_WORD = anyOf(
  String.raw`\b(spin|spinning|reserves?|reservas?|riserva)\b`,
  'réserve|予備力|备用',
);
export const RESERVE_NAME = oneOf(
  '(required )?(spin|spinning|(spin |spinning )?reserves?)( (requirement|required|req))?( in)?( [kmg]w)?',
);
export const ZONE_NAME = oneOf(
  '((load|bidding|price|weather|control|market|balancing|grid) ?)?(zon[ae]|area|área|regi[oó]n|région|regione|gebiet|regelzone|country|state|subsystem|subsistema|node|bus|meter|site|feeder|substation|respondent|strefa|obszar|bölge|região|submercado)( ?(id|name|code|no|number))?',
  'name|location|city|province|alue|oblast|område|gebied|ptid|mpan|nmi|エリア名?|地域|地区|区域|지역|зона|регион',
);
export const STATUS_NAME = anyOf(
  String.raw`\b(status|statut|estado|stato|flag|quality|type|typ|tipo|nature|kennzeichen|durum)\b`,
  '状態|状态|区分|種別|상태|구분|статус',
);
/** Such a column changes with the clocks, and is no zone of load. */
export const CLOCK_ZONE_NAME = /\b(time ?zone|tz|dst|offset|repeated)\b|zeitzone/;
