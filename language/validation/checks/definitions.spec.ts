import { describe, expect, it } from 'vitest';
import { remarked } from '../../fixtures/marked-models.ts';

const holds = (wrap: (sample: string) => string) => async (sample: string) =>
  expect(await remarked(wrap(sample))).toBe(wrap(sample));
const asItIs = holds((text) => text);

describe('expressions', () => {
  const transform = (expression: string) => `
    valuetype Count oftype integer { constraints: []; }
    transform T { from n oftype integer; from c oftype Count; from t oftype text; to r oftype boolean; r: n > c and t == "" and (${expression}); }`;
  it.each([
    'c == 1 and c in [1, 2.5] and 1 in [c, n]',
    'asText «operand-type:n» == t',
    '«operand-type:t» < t',
    'sqrt («operand-type:t» + 1) > 0',
    't matches «operand-type:"a"»',
    'n in «operand-type:[]»',
    'true or «operand-type:n in ["a"]»',
    'true if «operand-type:n» else false',
    'n in «mixed-collection:[1, true]»',
    '«misplaced-value:value» > 0',
    't.«unknown-member:length» > 0',
    't matches «bad-regex:/a)/»',
    'n > «constant-fails:1 / 0»',
    'n > «constant-fails:asInteger "x"»',
    'n / 0 > -1',
    'n in [«simplifiable:1 + 1», -2, «constant-fails:sqrt -1»]',
    'n > «simplifiable:- -1»',
    't + invalid',
    '«unresolved-name:m» + 1 > 0',
    'true or «row-literal:{ a: 1 }»',
  ])('%s', holds(transform));
});

describe('value types and constraints', () => {
  it.each([
    'valuetype A oftype «type-cycle:A» { constraints: []; } valuetype B oftype A { constraints: []; }',
    'valuetype A { property b oftype «type-cycle:B»; } valuetype B { property a oftype «type-cycle:A»; }',
    'valuetype A oftype text { constraints: «constraint-type:["a", RemoveHttp]»; }',
    'valuetype A oftype text { constraints: [«constraint-type:Latitude»]; }',
    'valuetype A oftype integer { constraints: [«constraint-mismatch:C»]; } constraint C oftype RegexConstraint { regex: /1/; }',
    'valuetype A oftype DateYYYYMMDD { constraints: [DateYYYYMMDD]; }',
    'valuetype A oftype «unresolved-name:Latitude» { constraints: [«unresolved-name:HoldsDoi»]; }',
    'valuetype A oftype «type-not-allowed:Collection<text>» { constraints: []; }',
    'valuetype Box<T> oftype text { constraints: []; } valuetype A oftype Box<text> { constraints: []; } constraint C on «type-arguments:Box»: value == "";',
    'valuetype A oftype «type-arguments:text<text>» { constraints: []; }',
    'valuetype Box<«duplicate-name:T», «duplicate-name:T»> oftype text { constraints: []; }',
    'builtin valuetype text; builtin valuetype Collection<E>; «value-type:builtin valuetype money;»',
    'builtin constrainttype Old { property a oftype Regex; }',
    'constraint C on text: «value-unused:true»;',
    'constraint C oftype RangeConstraint { lowerBound: «property-value:2»; upperBound: «property-value:1.5»; }',
    'constraint C oftype RangeConstraint { lowerBound: 2; upperBound: 2; }',
    'constraint C oftype RangeConstraint { lowerBound: «misplaced-value:value»; }',
    'constraint C oftype LengthConstraint «no-bounds:{ }»',
    'constraint C oftype LengthConstraint { maxLength: -1; }',
    'constraint C oftype «missing-properties:RegexConstraint» { }',
    'valuetype A { «value-type:constraint c: a > 0;» property a oftype integer; }',
    'valuetype A { property a oftype integer; property a oftype integer; }',
    'valuetype A { property a oftype integer; constraint c: «constraint-expression:true»; constraint d: «constraint-expression:a + 1»; }',
    'valuetype A { property a oftype Percent; constraint c: a.number > 0; constraint d: a.«unknown-member:amount» > 0; }',
    'valuetype A { property a oftype integer; constraint c: Latitude on «unresolved-name:b»; }',
    'valuetype R { property a oftype text; property b oftype text; } constraint C on «type-not-allowed:R»: value == invalid;',
  ])('%s', asItIs);
});

describe('transforms', () => {
  const row = 'valuetype R { property a oftype Percent; property b oftype text; }';
  it.each([
    'from «duplicate-name:a» oftype text; to «duplicate-name:a» oftype text; a: "";',
    '«transform-ports:to a oftype text;» «transform-ports:to b oftype text;» a: "";',
    'to a oftype text; «transform-assignment:a: "";» «transform-assignment:a: "";»',
    'to a oftype text; «unresolved-name:b»: "";',
    'to a oftype text; a: b; «transform-ports:from b oftype text;»',
    'from b oftype text; to a oftype text; a: b; b: "";',
    '«unused-port:from b oftype text;» to a oftype text; a: "";',
    'from b oftype text; to a oftype boolean; a: "" in [b];',
    'from p oftype Percent; to a oftype Percent; a: -p;',
    'from n oftype GTFSEnumTwo; to a oftype integer; a: «transform-assignment:n + 1»;',
    'to a oftype «row-literal:text»; a: { b: 1 };',
    'to r oftype R; r: { b: missing, a: 1.5, a: invalid };',
    'to r oftype R; r: { a: 1.5, b: "", «row-literal:other»: 1 };',
    'to r oftype R; r: { «row-literal:a: 1», b: "" };',
    'from l oftype SheetRow; from key oftype text; to a oftype text; a: l . (key);',
    'from l oftype SheetRow; to a oftype text; a: l . «unknown-member:key»;',
    'from l oftype SheetRow; to a oftype text; a: l . «operand-type:1.5»;',
  ])(
    '%s',
    holds((body) => `transform T { ${body} } ${row}`),
  );

  it('need a result', () => asItIs('transform «transform-ports:T» { }'));
});

describe('block types', () => {
  const [ports, inner] = [
    'input i oftype Sheet; output o oftype Sheet;',
    'oftype RowDeleter { delete: []; }',
  ];
  it.each([
    `i -> A -> o; block A ${inner} property p oftype Percent: 50; property n oftype integer: «simplifiable:4 / 2»;`,
    `i -> A -> o; block A ${inner} property «duplicate-name:p» oftype text; property «duplicate-name:p» oftype text;`,
    `i -> A -> o; block A ${inner} property p oftype text; property q oftype text: «default-value:p»;`,
    `i -> A -> o; block A ${inner} property p oftype text: «syntax:requires» P;`,
    `i -> A -> o; block A ${inner} property p oftype «type-not-allowed:CellRange»;`,
    `«composite-chain:i -> A -> o;» «composite-chain:i -> A -> o;» block A ${inner}`,
    `«composite-chain:i -> o;»`,
    `«composite-chain:A» -> B -> o; block A ${inner} block B ${inner}`,
    `«composite-chain:o» -> A -> i; block A ${inner}`,
    `i -> A -> «several-inputs:B» -> C -> «several-inputs:B» -> o; block A ${inner} block B ${inner} block C ${inner}`,
    `i -> A -> o; block A ${inner} block «unconnected-block:B» ${inner}`,
    `i -> A -> o; block «composite-advice:A» ${inner} block «composite-advice:A» ${inner}`,
    `«composite-advice:i -> A -> o;» block A oftype XLSXInterpreter { }`,
    `i -> i -> o; block i ${inner}`,
    `i -> A -> o; block A oftype «composite-cycle:C» { }`,
    `i -> A -> o; block A ${inner} «syntax:pipe» { from: A; to: A; }`,
  ])(
    '%s',
    holds((body) => `composite blocktype C { ${ports} ${body} }`),
  );

  it.each([
    'builtin blocktype «block-type:B» { input i oftype Sheet; }',
    'builtin blocktype B { input i oftype Sheet; input j oftype Sheet; output o oftype «unresolved-name:text»; }',
    `composite blocktype A { ${ports} i -> X -> o; block X oftype «composite-cycle:B» { } }
     composite blocktype B { ${ports} i -> X -> o; block X oftype «composite-cycle:A» { } }
     composite blocktype C { ${ports} i -> X -> o; block X oftype A { } }`,
  ])('%s', asItIs);
});
