// A result must have the same bits under every version of Node, or an honest bundle fails `verify --reclear`.
// These rules allow only what IEEE 754 or ECMAScript fixes, so a function that JavaScript gains is refused too.

const EXACT_MATH = [
  ...['abs', 'ceil', 'floor', 'round', 'trunc', 'sign', 'min', 'max', 'sqrt', 'fround', 'imul', 'clz32'],
  ...['E', 'PI', 'LN2', 'LN10', 'LOG2E', 'LOG10E', 'SQRT2', 'SQRT1_2'],
];

const EXACT = `/^(${EXACT_MATH.join('|')})$/`;
const REMEDY = 'Use exp, log, power or their kin from @powergavel/contracts.';

export const EXACT_ARITHMETIC = [
  {
    selector:
      ':matches(BinaryExpression[operator="**"], AssignmentExpression[operator="**="]):not([left.bigint]):not([right.bigint])',
    message: `** differs between versions of Node. ${REMEDY}`,
  },
  {
    selector: [
      `MemberExpression[object.name="Math"]:not([computed=false][property.name=${EXACT}])`,
      `VariableDeclarator[init.name="Math"] > ObjectPattern > :not([computed=false][key.name=${EXACT}])`,
    ].join(),
    message: `IEEE 754 does not fix this function of Math. ${REMEDY}`,
  },
  {
    selector:
      'Identifier[name="Math"]:not(MemberExpression > .object, VariableDeclarator[id.type="ObjectPattern"] > .init)',
    message: 'Name each function as Math.name, so that the lint can tell whether it is exact.',
  },
  {
    selector:
      ':matches(MemberExpression[property.name="localeCompare"], MemberExpression[object.name="Intl"][property.name="Collator"])',
    message: "This order depends on the machine's locale and version of ICU. Compare with < and >.",
  },
];
