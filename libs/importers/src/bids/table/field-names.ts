import type { BidRole } from '@powergavel/contracts';

const OWNER = 'owner|company|(market)?participant|firm|supplier|seller|bieter';
const TIMES = '(time|hours?|duration|period)';
const RAMP = 'ramp(ing)?(rate|limit)?';

/** Patterns for a header's words run together, in order of rank: a later one counts only where no column has an earlier. */
export const FIELD_NAMES: Record<Exclude<BidRole, 'ignore'>, string[]> = {
  bidder: [
    'bidder(name|id)?',
    `(${OWNER})(name|id)?`,
    '(unit|plant|asset|generator|resource|station|parent|operating)(owner|company)(name|id)?|ownedby|eigentümer|unternehmen|firma|propriétaire|société|entreprise|propietario|empresa|proprietario|società|eigenaar|właściciel|事業者名?|会社名?|公司|发电企业|компания|владелец',
    '(unit|plant|asset)?operator(name|id)?|utility(name)?|genco|leadparty(name|id)?|(anlagen|kraftwerks)?betreiber|exploitant|operador|agente?|operatore|.*owner(group|code)?',
  ],
  unit: [
    '(generating|generation|generator|bm)?unit(name)?',
    '(unit|generator|gen|resource|asset|plant|bmu|bmunit)u?id|duid|(generator|gen|resource|asset|plant|powerplant|station)(name)?|name|id|kraftwerk|anlage',
    'unit(no|number)|block|centrale?|unidade?|unité|unità|nombre|nome?|usina|発電機名?|発電所名?|机组(名称)?',
  ],
  c: [
    'c|s?r?mc|(shortrun)?(marginal|variable|var|energy|incremental)(operating)?(costs?|price)|grenzkosten|co[uû]t(marginal|variable)|cost[eo](marginale?|variable|variabile)|custo(marginal|variável)|variablekosten|限界費用|边际成本',
    'costs?|(bid|offer|unit)?price|(running|operating|generation|production|unit)costs?|linear(cost)?(term|coeff?(icient)?)?',
  ],
  D: [
    'd|start(up|ing)?(costs?|price|charge|fee)|costs?(per|of)start(up)?|suc|(start|anfahr)kosten|co[uû]tdedémarrage|cost[eo]dearranque|custodepartida|起動費用?|启动(成本|费用)',
    'start(up)?|coldstart(up)?(costs?)?|standby(charge|fee)?',
  ],
  pMin: [
    'p(ower)?min(imum)?|(min|minimum)(stable)?(output|power|generation|gen|load|level|capacity)|mindest(last|leistung)|puissancemin(imale)?|pot[eê]n[cz]i?am[ií]nima|最低出力|最小出力',
    'min(imum)?|mwmin|msg|ecomin|lsl|sel',
  ],
  pMax: [
    'p(ower)?max(imum)?|(max|maximum)(output|power|generation|gen|load|capacity)|puissancemax(imale)?|pot[eê]n[cz]i?am[aá](xi|ssi)ma|最大出力',
    'max(imum)?|mwmax|(installed|rated|net|nameplate)?capacity|ecomax|hsl|mel|pnom|(nenn)?leistung',
  ],
  b: [
    'b|noload(costs?|price|charge)?|nlc|leerlaufkosten',
    'standbycosts?|constant(cost)?(term|coeff?(icient)?)?',
  ],
  quadratic: ['(marginal)?(cost)?quad(ratic)?(cost)?(term|coeff?(icient)?)?'],
  inService: [
    '(is)?(inservice|active|enabled|operational|inoperation)(flag)?|inbetrieb|aktiv|enservice|enservicio|emoperação|inservizio|activo|ativo',
    '(unit|gen|generator|plant|operating|operational|service|betriebs|kraftwerks)?status|statut|état|estado|stato|situação|zustand|(is)?online(flag)?|availability|isavailable|verfügbar|disponible|状態|状态|稼働|статус',
  ],
  outOfService: [
    'outofservice|(on)?outage|retired|decommissioned|mothballed|inactive|disabled|unavailable|außerbetrieb|stillgelegt|horsservice|fueradeservicio',
  ],
  count: [
    '(unit|module)?count|(number|num|no|nr|n|nb)(of)?(units|modules|blocks|sets|machines|generators)|units|modules|quantity|qty|anzahl(blöcke|einheiten)?|cantidad|unidades|nombredunités|台数|基数',
  ],
  moduleSize: ['(unit|module|cap|block)size|modulecapacity|pnommod'],
  currency: ['currency(code)?|ccy|währung|devise|moneda|moeda|valuta'],
  steps: ['steps'],
  startCosts: ['startcostsbytimedown'],
  stopCost: ['(stop|shutdown)(costs?|price|charge)|abfahrkosten'],
  minUpHours: [
    `min(imum)?(up|on|run|running|operating)${TIMES}?|min(imum)?${TIMES}(up|on)|timeupminimum|mut|mindest(betriebs|lauf)zeit`,
    'uptime|mnzt',
  ],
  minDownHours: [
    `min(imum)?(down|dn|off)${TIMES}?|min(imum)?${TIMES}(down|off)|timedownminimum|mdt|mindeststillstands?zeit`,
    'downtime|mzt',
  ],
  ramp: [`(max)?${RAMP}`],
  rampUp: [`(max)?${RAMP}up(rate|limit)?|runuprate|upramp(rate)?`],
  rampDown: [`(max)?${RAMP}(down|dn)(rate|limit)?|rundownrate|downramp(rate)?`],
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
