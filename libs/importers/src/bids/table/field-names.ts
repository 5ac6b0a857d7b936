import type { BidRole } from '@powergavel/contracts';

const OWNER = 'owner|company|(market)?participant|firm|supplier|seller|bieter';
const TIMES = '(time|hours?|duration|period)';
const RAMP = 'ramp(ing)?(rate|limit)?';
const LEAST_TIME = '(durée|temps|tiempo|tempo)m[ií]nim(ale?|um|o)(d[ei]?|en)?';

/** Patterns for a header's words run together, in order of rank: a later one counts only where no column has an earlier. */
export const FIELD_NAMES: Record<Exclude<BidRole, 'ignore'>, string[]> = {
  bidder: [
    'bidder(name|id)?',
    `(${OWNER})(name|id)?`,
    '(unit|plant|asset|generator|resource|station|parent|operating)(owner|company)(name|id)?|ownedby|eigentümer|unternehmen|firma|propriétaire|société|entreprise|propietario|empresa|propriet[aá]rio|şirket|sahibi?|spółka|собственник|발전사|회사명?|사업자명?|소유자|所有者|発電事業者名?|业主|società|eigenaar|właściciel|事業者名?|会社名?|公司|发电企业|компания|владелец|ägare|eier|ejer|omistaja|vlastník|majitel|tulajdonos|proprietar|власник|ιδιοκτήτης|pemilik|chủsởhữu|bedrijf|företag|selskap|selskab|yhtiö|společnost|titular|oferente|offerent|anbieter',
    '(unit|plant|asset)?operator(name|id)?|utility(name)?|genco|leadparty(name|id)?|(anlagen|kraftwerks)?betreiber|exploitant|operador|agente?|operatore|provozovatel|operatør|operatör|üzemeltető|işletmeci|(trading|responsible|balanceresponsible|bidding)(party|entity|company)(name|id)?|trader|schedulingcoordinator|qse|.*owner(group|code)?',
  ],
  unit: [
    '(generating|generation|generator|bm)?unit(name)?',
    '(unit|generator|gen|resource|asset|plant|bmu|bmunit)u?id|duid|(generator|gen|resource|asset|plant|powerplant|station)(name)?|name|id|kraftwerk|anlage',
    'unit(no|number)|block|centrale?|unidade?|unité|unità|nombre|nome?|usina|発電機名?|発電所名?|机组(名称)?|groupe|tranche|jednostka|blok|santral|ünite|(энерго)?блок|станция|발전기명?|발전소명?|eenheid',
  ],
  c: [
    'c|s?r?mc|(shortrun)?(marginal|variable|var|energy|incremental)(operating)?(costs?|price)|grenzkosten|co[uû]t(marginal|variable)|cost[eo](marginale?|variable|variabile)|custo(marginal|variável)|variablekosten|限界費用|边际成本|cvu|koszt(zmienny|krańcowy)|marjinalmaliyet|변동비|한계비용|(marginale|variabele)kosten',
    'costs?|(bid|offer|unit)?price|(running|operating|generation|production|unit)costs?|linear(cost)?(term|coeff?(icient)?)?|цена',
  ],
  D: [
    'd|start(up|ing)?(costs?|price|charge|fee)|costs?(per|of)start(up)?|suc|(start|anfahr)kosten|co[uû]tdedémarrage|cost[eo]dearranque|custodepartida|costodiavviamento|起動費用?|启动(成本|费用)|koszt(rozruchu|uruchomienia)|başlatmamaliyeti|стоимостьпуска|기동비용?',
    'start(up)?|coldstart(up)?(costs?)?|standby(charge|fee)?',
  ],
  pMin: [
    'p(ower)?min(imum)?|(min|minimum)(stable)?(output|power|generation|gen|load|level|capacity)|mindest(last|leistung)|puissancemin(imale)?|pot[eê]n[cz]i?am[ií]nima|最低出力|最小出力|m[ií]nimot[eé]cnico|mocminimalna|minimumgüç|[pр]мин|минимальнаямощность|최소출력|minim(um|aal)vermogen',
    'min(imum)?|mwmin|msg|ecomin|lsl|sel',
  ],
  pMax: [
    'p(ower)?max(imum)?|(max|maximum)(output|power|generation|gen|load|capacity)|puissancemax(imale)?|pot[eê]n[cz]i?am[aá](xi|ssi)ma|最大出力|mocmaksymalna|(maksimum|kurulu)güç|[pр]макс|максимальнаямощность|최대출력|maxim(um|aal)vermogen',
    'max(imum)?|mwmax|(installed|rated|net|nameplate)?capacity|ecomax|hsl|mel|pnom|(nenn)?leistung',
  ],
  b: [
    'b|noload(costs?|price|charge)?|nlc|leerlaufkosten|co[uû]t[aà]vide|cost[eo](en|de)vac[ií]o|custo(em|a)vazio|costoavuoto|kosztbiegujałowego|空载(成本|费用)|無負荷(費用?|コスト)|무부하비용',
    'standbycosts?|fixedcosts?([$€£]|eur|usd|gbp)?(per)?(h|hr|hour)|constant(cost)?(term|coeff?(icient)?)?',
  ],
  quadratic: [
    '(marginal)?(cost)?quad(ratic)?(cost)?(term|coeff?(icient)?)?',
    '(p2|squared?)(term|coeff?(icient)?)|quadratische[rs]?(term|koeffizient|kosten)|(terme|co[uû]t|coefficient)quadratique|(término|cost[eo]|coeficiente|termo|custo)[cq]uadrático|二次(项系数|项|係数|項)|2차계수',
  ],
  inService: [
    '(is|currently)?(inservice|inuse|active|enabled|operational|inoperation)(flag)?|inbetrieb|aktiv|enservice|enservicio|emoperação|inservizio|activo|ativo|idrift|inbedrijf|käytössä',
    '(unit|gen|generator|plant|operating|operational|service|betriebs|kraftwerks)?status|statut|état|estado|stato|situação|zustand|(is)?online(flag)?|availability|isavailable|verfügbar|disponible|状態|状态|稼働(状況|状態)?|運転状況|运行状态|狀態|(운전|운영)?상태|статус|состояние|stan|stav|durumu?|betriebszustand|situación|disponibilité|stare|tila|állapot|κατάσταση|toestand|tilstand|driftstatus',
  ],
  outOfService: [
    'outofservice|(on)?outage|retired|decommissioned|mothballed|inactive|disabled|unavailable|außerbetrieb|stillgelegt|horsservice|fueradeservicio',
  ],
  count: [
    '(unit|module)?count|(number|num|no|nr|n|nb)(of)?(identical|like|equal|installed|generating)?(units|modules|blocks|sets|machines|generators|turbines|engines)|(aantal|antall?)(eenheden|enheter|enheder|aggregat(er)?)?|počet(bloků|jednotek)|lukumäärä|units|modules|quantity|qty|anzahl(blöcke|einheiten)?|cantidad|quantidade|quantité|quantità|unidades|nombred(unités|egroupes|etranches)|n([uú]mero|o)?d[ei](unidades|grupos|máquinas|unità|gruppi)|liczba(bloków|jednostek)|(ünite|birim)sayısı|adet|(количество|колво|число)(блоков|агрегатов)?|(机组)?(台数|数量)|基数|대수',
  ],
  moduleSize: ['(unit|module|cap|block)size|modulecapacity|pnommod'],
  currency: ['currency(code)?|ccy|währung|devise|moneda|moeda|valuta'],
  steps: ['steps'],
  startCosts: ['startcostsbytimedown'],
  stopCost: [
    '(stop|shutdown)(costs?|price|charge)|sdc|(abfahr|abschalt|stop)kosten|co[uû]tdarrêt|cost[eo]deparada|custodeparada|costodi(arresto|spegnimento)|koszt(odstawienia|wyłączenia)|стоимостьостанова|停止費用?|停机(成本|费用)|정지비용',
  ],
  minUpHours: [
    `min(imum)?(up|on|online|run|running|operating)${TIMES}?|min(imum)?${TIMES}(up|on)|timeupminimum|mut|mindest(betriebs|lauf)(zeit|dauer)|${LEAST_TIME}(marche|fonctionnement|funcionamiento|operación|encendido|operação|ligad[oa]|funzionamento|accensione)|minimalnyczaspracy|минимальноевремяработы|最[小低短](運転|运行|开机)(時間|时间)|최소운전시간`,
    'uptime|mnzt',
  ],
  minDownHours: [
    `min(imum)?(down|dn|off|offline)${TIMES}?|min(imum)?${TIMES}(down|off)|timedownminimum|mdt|mindeststillstands?(zeit|dauer)|${LEAST_TIME}(arrêt|parada|apagado|desligad[oa]|arresto|spegnimento)|minimalnyczaspostoju|минимальноевремяпростоя|最[小低短](停止|停机|停运)(時間|时间)|최소정지시간`,
    'downtime|mzt',
  ],
  ramp: [
    `(max)?${RAMP}|ramp[ae]|(last|leistungs)gradient|laständerungsgeschwindigkeit|爬坡速?率|出力変化(速度|率)`,
  ],
  rampUp: [
    `(max)?${RAMP}up(rate|limit)?|runuprate|upramp(rate)?|ramp[ae](de|di|[aà]la)?(subida|montée|hausse|salita)`,
  ],
  rampDown: [
    `(max)?${RAMP}(down|dn)(rate|limit)?|rundownrate|downramp(rate)?|ramp[ae](de|di|[aà]la)?(bajada|descida|descente|baisse|discesa)`,
  ],
  startLimit: ['start(up)?(limit|ramp|capacity)'],
  stopLimit: ['(stop|shutdown)(limit|ramp|capacity)'],
  available: ['available'],
  mustProduce: ['mustproduce'],
  mustRun: ['mustrun'],
  givesReserve: ['(gives|provides)(spinning)?reserves?'],
  initial: ['initial'],
  initialHours: ['init(ial)?(status|state|hours)|ini(status|state)'],
  initialOutput: ['init(ial)?(output|power|generation)'],
};

/** Short names from the literature, which mean a limit only where a table has both of a pair. */
export const PAIRED_NAMES: Record<string, BidRole>[] = [
  { ut: 'minUpHours', dt: 'minDownHours' },
  { tu: 'minUpHours', td: 'minDownHours' },
  { ru: 'rampUp', rd: 'rampDown' },
  { ur: 'rampUp', dr: 'rampDown' },
];
