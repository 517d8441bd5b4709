/** The syntax tree. It mirrors stage1/Syntax/Tree.th, which says what the fields mean. */

/** Offsets in UTF-16 units into a file's text, whose lines end in LF. `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface Name {
  text: string;
  at: Span;
}

type Node<Kind extends string, Fields = unknown> = { kind: Kind; at: Span } & Fields;
type Declaration<Kind extends string, Fields> = Node<Kind, { name: Name; private: boolean } & Fields>;

export interface Module {
  kind: 'Module';
  links: Link[];
  capsules: Capsule[];
}

/** Text outside any capsule, as `theta eval` takes it. Bindings are statements; other declarations are members. */
export interface Script {
  kind: 'Script';
  links: Link[];
  capsules: Capsule[];
  members: Member[];
  statements: Statement[];
}

export type Link =
  Node<'Link', { name: Name; alias: Name | null; names: Name[]; all: boolean; group: Span | null; from: Name | null }>;
export type Capsule = Node<'Capsule', { name: Name; bases: Name[]; members: Member[] }>;

export type Member =
  | Binding
  | StructDeclaration
  | EnumDeclaration
  | AliasDeclaration
  | ExternDeclaration
  | TraitDeclaration
  | ImplDeclaration
  | Link;

export type Binding = Declaration<'Binding', { annotation: TypeSyntax | null; value: Expr }>;
export type StructDeclaration =
  Declaration<'StructDeclaration', { parameters: Name[]; fields: FieldDeclaration[]; opaque: boolean }>;
export type FieldDeclaration = Node<'FieldDeclaration', { name: Name; annotation: TypeSyntax; default: Expr | null }>;
export type EnumDeclaration = Declaration<'EnumDeclaration', { members: Name[] }>;
export type AliasDeclaration = Declaration<'AliasDeclaration', { parameters: Name[]; target: TypeSyntax }>;
export type ExternDeclaration = Declaration<'ExternDeclaration', { annotation: TypeSyntax }>;
export type TraitDeclaration = Declaration<
  'TraitDeclaration',
  { parameters: Name[]; requirements: NamedType[]; methods: (MethodDeclaration | Binding)[] }
>;
export type MethodDeclaration = Declaration<'MethodDeclaration', { annotation: TypeSyntax }>;
export type ImplDeclaration =
  Declaration<'ImplDeclaration', { head: NamedType; requirements: NamedType[]; methods: Binding[] }>;

export type TypeSyntax = NamedType | SymbolLiteral;
export type NamedType = Node<'NamedType', { path: Name[]; arguments: TypeSyntax[] }>;

export type Statement = Binding | Destructuring | EnumDeclaration | Expr;
export type Destructuring = Node<'Destructuring', { pattern: Pattern; value: Expr }>;

export type Literal = NumberLiteral | StringLiteral | BooleanLiteral | VoidLiteral | SymbolLiteral;
export type NumberLiteral = Node<'NumberLiteral', { value: number }>;
export type StringLiteral = Node<'StringLiteral', { value: string }>;
export type BooleanLiteral = Node<'BooleanLiteral', { value: boolean }>;
export type VoidLiteral = Node<'VoidLiteral'>;
export type SymbolLiteral = Node<'SymbolLiteral', { name: string }>;

/** stage0 stops at the first syntax error, so it has no `Broken` node. */
export type Expr =
  | Literal
  | Template
  | Reference
  | ListLiteral
  | DictLiteral
  | TupleLiteral
  | StructLiteral
  | StructCall
  | Lambda
  | Call
  | Index
  | Access
  | Try
  | Unary
  | Binary
  | Is
  | Pipeline
  | Piped
  | If
  | Match
  | Block
  | Return
  | Group;

export type Template = Node<'Template', { texts: string[]; holes: Expr[] }>;
export type Reference = Node<'Reference', { name: string }>;
export type Spread = Node<'Spread', { value: Expr }>;
export type ListLiteral = Node<'ListLiteral', { items: (Expr | Spread)[] }>;
export type DictEntry = Node<'DictEntry', { key: Expr; value: Expr }>;
export type DictLiteral = Node<'DictLiteral', { entries: (DictEntry | Spread)[] }>;
export type TupleLiteral = Node<'TupleLiteral', { items: Expr[] }>;
export type FieldValue = Node<'FieldValue', { name: Name; value: Expr }>;
export type StructLiteral = Node<'StructLiteral', { path: Name[]; base: Expr | null; fields: FieldValue[] }>;
export type StructCall = Node<'StructCall', { path: Name[]; arguments: Expr[] }>;
export type Lambda = Node<'Lambda', { parameters: Pattern[]; requirements: NamedType[]; body: Expr }>;
export type Call = Node<'Call', { callee: Expr; arguments: Expr[] }>;
export type Index = Node<'Index', { target: Expr; index: Expr }>;
export type Access = Node<'Access', { target: Expr; name: Name }>;
export type Try = Node<'Try', { value: Expr }>;

export type UnaryOperator = 'negate' | 'not';
export type BinaryOperator =
  | 'or'
  | 'and'
  | 'equal'
  | 'notEqual'
  | 'less'
  | 'lessOrEqual'
  | 'greater'
  | 'greaterOrEqual'
  | 'add'
  | 'subtract'
  | 'multiply'
  | 'divide'
  | 'remainder'
  | 'power';

export type Unary = Node<'Unary', { operator: UnaryOperator; operand: Expr }>;
export type Binary = Node<'Binary', { operator: BinaryOperator; left: Expr; right: Expr }>;
export type Is = Node<'Is', { value: Expr; pattern: Pattern }>;
export type Pipeline = Node<'Pipeline', { source: Expr; steps: Expr[] }>;
export type Piped = Node<'Piped'>;

export interface Branch {
  kind: 'Branch';
  condition: Expr;
  body: Expr;
}

export type If = Node<'If', { branches: Branch[]; otherwise: Expr | null }>;
export type Arm = Node<'Arm', { pattern: Pattern; guard: Expr | null; body: Expr }>;
export type Match = Node<'Match', { subject: Expr; arms: Arm[] }>;
export type Block = Node<'Block', { statements: Statement[] }>;
export type Return = Node<'Return', { value: Expr | null }>;
export type Group = Node<'Group', { value: Expr }>;

export type Pattern =
  | Literal
  | NamePattern
  | MemberPattern
  | ListPattern
  | FieldsPattern
  | TuplePattern
  | StructPattern
  | StructCallPattern
  | EitherPattern
  | AsPattern
  | AffixPattern
  | AnnotatedPattern;

export type NamePattern = Node<'NamePattern', { name: Name; annotation: TypeSyntax | null }>;
export type MemberPattern = Node<'MemberPattern', { path: Name[] }>;
export type ListPattern = Node<'ListPattern', { before: Pattern[]; rest: Name | null; after: Pattern[] }>;
export type FieldPattern = Node<'FieldPattern', { name: Name; pattern: Pattern }>;
export type FieldsPattern = Node<'FieldsPattern', { fields: FieldPattern[] }>;
export type TuplePattern = Node<'TuplePattern', { items: Pattern[] }>;
export type StructPattern = Node<'StructPattern', { path: Name[]; fields: FieldPattern[] }>;
export type StructCallPattern = Node<'StructCallPattern', { path: Name[]; items: Pattern[] }>;
export type EitherPattern = Node<'EitherPattern', { options: Pattern[] }>;
export type AsPattern = Node<'AsPattern', { pattern: Pattern; name: Name }>;
export type AffixPattern = Node<'AffixPattern', { prefix: string; rest: Name; suffix: string }>;
export type AnnotatedPattern = Node<'AnnotatedPattern', { pattern: Pattern; annotation: TypeSyntax }>;
