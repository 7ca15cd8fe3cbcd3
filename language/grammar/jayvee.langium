// One grammar for the three syntaxes. Validation says which constructs go together.
// `lexer.ts` tells keywords, functions and names apart by their place, and `precedence.ts` groups the operators.
grammar Jayvee

entry JayveeFile:
  elements+=FileElement*;

FileElement:
  Import | Publication | Pipeline | Definition;

Definition:
  ValueTypeDefinition | ConstraintDefinition | TransformDefinition
  | BlockTypeDefinition | ConstraintTypeDefinition | IoTypeDefinition;

// Imports

Import:
  'use' (wildcard?='*' | '{' names+=ImportedName (',' names+=ImportedName)* '}') 'from' path=STRING ';';

ImportedName:
  target=[Definition:ID] ('as' alias=ID)?;

Publication:
  'publish' target=[Definition:ID] ('as' alias=ID)? ';';

// Pipelines

Pipeline:
  'pipeline' name=ID '{' elements+=PipelineElement* '}';

PipelineElement:
  Block | PipeChain | LegacyPipe | ValueTypeDefinition | ConstraintDefinition | TransformDefinition;

Block:
  'block' name=ID 'oftype' type=[BlockTypeDefinition:ID] body=PropertyBody;

PropertyBody:
  {infer PropertyBody} '{' properties+=PropertyAssignment* '}';

PropertyAssignment:
  name=ID ':' value=PropertyValue ';';

PropertyValue:
  RuntimeParameter | Expression;

RuntimeParameter:
  'requires' name=ID;

PipeChain:
  ends+=PipeEnd '->' ends+=PipeEnd ('->' ends+=PipeEnd)* ';';

LegacyPipe:
  'pipe' '{' 'from' ':' from=PipeEnd ';' 'to' ':' to=PipeEnd ';' '}';

PipeEnd:
  target=[PipeTarget:ID] (MEMBER_DOT input=ID)?;

type PipeTarget = Block | BlockTypePort;

// Block types

BlockTypeDefinition:
  published?='publish'? kind=('builtin' | 'composite') 'blocktype' name=ID '{' elements+=BlockTypeElement* '}';

BlockTypeElement:
  BlockTypePort | PropertyDefinition | Block | PipeChain | TransformDefinition;

BlockTypePort:
  direction=('input' | 'output') name=ID 'oftype' type=[IoTypeDefinition:ID] ';';

PropertyDefinition:
  'property' name=ID 'oftype' type=TypeReference (':' default=Expression)? ';';

IoTypeDefinition:
  published?='publish'? 'builtin' 'iotype' name=ID ';';

// Value types

/** `builtin`; or with a `base` and `constraints`; or, in the next syntax, with `elements`. */
ValueTypeDefinition:
  published?='publish'? (
    builtin?='builtin' 'valuetype' name=ID TypeParameters? ';'
    | 'valuetype' name=ID TypeParameters? (
      'oftype' base=TypeReference '{' 'constraints' ':' constraints=CollectionLiteral ';' '}'
      | '{' elements+=ValueTypeElement* '}'
    )
  );

fragment TypeParameters:
  '<' typeParameters+=TypeParameter (',' typeParameters+=TypeParameter)* '>';

TypeParameter:
  name=ID;

ValueTypeElement:
  ValueTypeProperty | ValueTypeConstraint;

ValueTypeProperty:
  'property' name=ID 'oftype' type=TypeReference ';';

/** With `property`, the expression is the name of a constraint. Without, it is inline. */
ValueTypeConstraint:
  'constraint' name=ID ':' expression=Expression ('on' property=[ValueTypeProperty:ID])? ';';

TypeReference:
  target=[ValueTypeDefinition:ID] ('<' arguments+=TypeArgument (',' arguments+=TypeArgument)* '>')?;

TypeArgument:
  target=[ValueTypeDefinition:ID];

// Constraints

/** Either `on` and `expression`, or `type` and `body`. */
ConstraintDefinition:
  published?='publish'? 'constraint' name=ID (
    'on' on=TypeReference ':' expression=Expression ';'
    | 'oftype' type=[ConstraintTypeDefinition:ID] body=PropertyBody
  );

ConstraintTypeDefinition:
  published?='publish'? 'builtin' 'constrainttype' name=ID ('on' on=TypeReference)?
  '{' properties+=PropertyDefinition* '}';

// Transforms

TransformDefinition:
  published?='publish'? 'transform' name=ID '{' (ports+=TransformPort | assignments+=TransformAssignment)* '}';

TransformPort:
  direction=('from' | 'to') name=ID 'oftype' type=TypeReference ';';

TransformAssignment:
  port=[TransformPort:ID] ':' expression=Expression ';';

// Expressions

Expression:
  Operand (
    {infer BinaryExpression.left=current} operator=(
      '.' | 'pow' | 'root' | '*' | '/' | '%' | '+' | '-' | '<' | '<=' | '>' | '>='
      | 'in' | 'matches' | '==' | '!=' | 'xor' | 'and' | 'or'
    ) right=Expression
    | {infer ReplaceExpression.subject=current} 'replace' pattern=Expression 'with' replacement=Expression
    | {infer ConditionalExpression.whenTrue=current} 'if' condition=Expression 'else' whenFalse=Expression
  )*;

Operand infers Expression:
  '(' Expression ')'
  | {infer UnaryExpression} operator=(
    'not' | '+' | '-' | 'sqrt' | 'floor' | 'ceil' | 'round' | 'lowercase' | 'uppercase'
    | 'asText' | 'asInteger' | 'asDecimal' | 'asBoolean' | 'lengthof'
  ) operand=Operand
  | {infer ColumnDeclaration} name=STRING 'oftype' type=TypeReference
  | {infer TextLiteral} value=STRING
  | {infer NumberLiteral} value=NUMBER
  | {infer BooleanLiteral} (value?='true' | 'false')
  | {infer RegexLiteral} source=REGEX
  | {infer ValueKeyword} 'value' (MEMBER_DOT member=ID)?
  | {infer NameReference} target=[Referenceable:ID] (MEMBER_DOT members+=ID)*
  | {infer ColumnReference} name=COLUMN
  | {infer FunctionCall} name=FUNCTION '(' (arguments+=Expression (',' arguments+=Expression)*)? ')'
  | {infer CellRangeLiteral} (
    kind='cell' start=CellPosition
    | kind='range' start=CellPosition ':' end=CellPosition
    | kind='row' row=(ROW | '*')
    | kind='column' column=(ID | '*')
  )
  | CollectionLiteral
  | NamedList
  | RowLiteral;

type Referenceable =
  TransformPort | PropertyDefinition | ValueTypeProperty
  | ConstraintDefinition | TransformDefinition | ValueTypeDefinition;

CellPosition:
  column=(ID | '*') row=(ROW | '*');

CollectionLiteral:
  {infer CollectionLiteral} '[' (elements+=Expression (',' elements+=Expression)* ','?)? ']';

NamedList:
  {infer NamedList} '{' (entries+=NamedEntry (',' entries+=NamedEntry)* ','?)? '}';

NamedEntry:
  name=STRING ':' value=PropertyValue;

/** The parser also makes one of `{}` where that is a transform's whole expression. */
RowLiteral:
  {infer RowLiteral} '{' fields+=RowField (',' fields+=RowField)* ','? '}';

RowField:
  name=ID ':' expression=Expression;

hidden terminal WS: /\s+/;
hidden terminal ML_COMMENT: /\/\*[\s\S]*?\*\//;
hidden terminal SL_COMMENT: /\/\/[^\n\r]*/;
terminal ID: /[_a-zA-Z]\w*/;
terminal NUMBER returns number: /\d+(\.\d+)?/;
terminal ROW: /\d+/;
terminal STRING: /"""[\s\S]*?"{3,}|"[^"]*"|'[^']*'/;
terminal COLUMN: /`([^`]|``)*`/;
/** The name in a call. */
terminal FUNCTION: /[_a-zA-Z]\w*(?=\s*\()/;
terminal REGEX: /\/.+\//;
/** The dot between two names, as opposed to the operator. */
terminal MEMBER_DOT: /\./;
