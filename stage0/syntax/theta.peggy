// The grammar of Theta. stage1/Syntax must accept the same texts and build the same trees.
//
// Parsing is linear because nothing that can nest is parsed twice:
// - A rule that has seen its first token never backtracks: it succeeds, or throws through `missing`. The `.` after
//   such a throw is never reached. It is there because Peggy refuses to repeat a rule that could match no text.
// - Where the first token does not decide, a rule named `...Ahead` does, and jumps over brackets in one step.
//
// A rule starts at a token and ends at one, so that its range is its node's span.

{
  const { layout, build } = options;
  const node = (kind, fields) => { fields.kind = kind; fields.at = span(); return fields; };
  const span = () => ({ start: offset(), end: here() });
  const missing = (what) => layout.expected(what, here());

  // Peggy ends a code block by counting braces, even those in strings, so a lone one cannot be written.
  const [OPEN, CLOSE] = '{}';

  // Peggy has no public way to read or move its position in a predicate.
  const here = () => peg$currPos;
  const jump = (to) => to >= 0 && (peg$currPos = to, true);
}

// Files. Naming the start rules turns off Peggy's own, slower, tracking of what was expected.

Module "module"
  = Gap links:(@Link Gap)* capsules:(@Capsule Gap)* (!. &{ return capsules.length > 0; } / &{ missing('`capsule`'); })
    { return { kind: 'Module', links: links.flat(), capsules }; }

Script "script"
  = Gap items:(!End @(Link / Import / Capsule / &DeclarationAhead @Member / Statement) StatementEnd)*
    (!. / &{ missing('a statement'); })
    { return build.script(items.flat()); }

Link
  = "link" !WordPart _ &GroupAhead prefix:Dotted ".{" _ items:(!"}" @GroupedLink Separator)* CloseBrace from:From?
    { return build.linkGroup(prefix, items.map((item) => ({ ...item, from: item.from ?? from })), span(), layout); }
  / "link" !WordPart link:LinkTarget { return node('Link', link); }

Import
  = "import" WordAhead _ &GroupAhead &{ layout.fail('only `link` takes a group', here()); }
  / "import" WordAhead link:LinkTarget { return node('Link', link); }

GroupAhead = (&[A-Z] Word)|1.., "."| ".{"
GroupedLink = link:LinkTarget { return node('Link', link); }

LinkTarget
  = _ name:CapsuleName first:From? alias:(Inline As _ @CapitalName)? second:(!{ return first; } @From)?
    names:(Inline "{" _ @LinkedNames CloseBrace)? third:(!{ return first ?? second; } @From)?
    {
      const from = first ?? second ?? third;
      return { name, alias, names: Array.isArray(names) ? names : [], all: names === '*', group: null, from };
    }

From = Inline "from" Inline name:String { return { text: name.value, at: name.at }; }

LinkedNames = @"*" _ / (!"}" @Name Comma)*

Capsule
  = "capsule" !WordPart _ name:CapsuleName bases:Bases? OpenBrace Gap members:(!End @Member StatementEnd)* CloseBrace
    { return node('Capsule', { name, bases: bases ?? [], members }); }

Bases = _ "extends" !WordPart _ @CapsuleName|1.., _ "," _|

CapsuleName = Path { return { text: text(), at: span() }; }

// Declarations

DeclarationAhead = ("struct" / "enum") !WordPart / ("priv" / "type" / "extern") WordAhead / OperatorAhead / Opaque
  / ("trait" / "impl") CapitalAhead
Opaque = "opaque" WordAhead _ &("struct" !WordPart)

Member
  = Import
  / OperatorDefinition
  / Impl
  / isPrivate:("priv" WordAhead _)? declaration:(Struct / Enum / Trait / Alias / Extern / Binding)
    { return isPrivate ? { ...declaration, private: true, at: span() } : declaration; }

Struct
  = opaque:Opaque? "struct" !WordPart _ name:TypeName parameters:TypeParameters
    OpenBrace _ fields:(!"}" @Field _ [,;]? _)* CloseBrace
    { return node('StructDeclaration', { name, parameters, fields, opaque: opaque !== null, private: false }); }

Field
  = name:(AnyWord / &{ missing('a field'); } .) annotation:RequiredAnnotation value:(_ Equals _ @Expression)?
    { return node('FieldDeclaration', { name, annotation, default: value }); }

Enum
  = "enum" !WordPart _ name:EnumName OpenBrace _ members:(!"}" @EnumMember _ [,;]? _)* CloseBrace
    { return node('EnumDeclaration', { name, members, private: false }); }

EnumName = name:TypeName { return name.text.includes('_') ? layout.expected('a name in Pascal case', offset()) : name; }
EnumMember = symbol:Symbol { return { text: symbol.name, at: symbol.at }; } / &{ missing('a symbol'); } .

Alias
  = "type" WordAhead _ name:TypeName parameters:TypeParameters RequiredEquals target:Type
    { return node('AliasDeclaration', { name, parameters, target, private: false }); }

Extern
  = "extern" WordAhead _ name:Name annotation:RequiredAnnotation
    { return node('ExternDeclaration', { name, annotation, private: false }); }

OperatorAhead = "operator" !WordPart Inline Sign ("<" !"=" / _ Equals)
Sign = ("**" / [+*/%-] !"=") { return { text: text(), at: span() }; }

OperatorDefinition
  = &OperatorAhead "operator" Inline name:Sign annotation:Annotation? RequiredEquals value:(BareLambda / Expression)
    { return node('Binding', { name, annotation, value, private: false }); }

Binding
  = name:Name annotation:Annotation?
    value:(&{ return annotation !== null; } _ &"->" @Lambda / RequiredEquals @(BareLambda / Expression))
    { return node('Binding', { name, annotation, value, private: false }); }

// Traits

Trait
  = "trait" WordAhead _ name:TypeName (&"<" / &{ missing('`<`'); }) parameters:TypeParameters requirements:Where
    OpenBrace _ methods:(!End @(&BindingAhead @Binding / Method) MethodEnd)* CloseBrace
    { return node('TraitDeclaration', { name, parameters, requirements, methods, private: false }); }

Method
  = name:Name annotation:RequiredAnnotation { return node('MethodDeclaration', { name, annotation, private: false }); }

Impl
  = "impl" WordAhead _ head:Requirement requirements:Where OpenBrace _ methods:(!End @Binding MethodEnd)* CloseBrace
    { return node('ImplDeclaration', { name: head.path.at(-1), head, requirements, methods, private: false }); }

MethodEnd = AfterBrace _ [,;]? _ / Separator
WhereAhead = _ "where" CapitalAhead
Where = WhereAhead _ @Requirement|1.., _ "," _| / "" { return []; }

Requirement
  = path:Path args:(TypeArguments / &{ missing('angle brackets'); } .)
    { return node('NamedType', { path, arguments: args }); }

// Types

Annotation = "<" !"=" _ @Type _ CloseAngle
RequiredAnnotation = Annotation / &{ missing('a type in angle brackets'); }
TypeParameters = "<" _ (!">" / CapitalName) @(!">" @TypeName AngleComma)* ">" / "" { return []; }
AngleComma = _ ("," _ / &">" / &{ missing('`,` or `>`'); })

Type
  = Symbol
  / path:Path args:TypeArguments? { return node('NamedType', { path, arguments: args ?? [] }); }

TypeArguments
  = "<" !"=" Deeper _ first:Type AngleComma rest:(!">" @Type AngleComma)* ">" { return layout.leave([first, ...rest]); }

// Statements

Statement
  = Enum
  / &BindingAhead @Binding
  / &PatternAhead pattern:BoundPattern RequiredEquals value:Expression { return node('Destructuring', { pattern, value }); }
  / Expression

BindingAhead = Identifier (Angled _ (Equals / "->") / _ Equals)
PatternAhead = PatternShape AnnotationAhead? (_ (Equals / Bar) / Inline As)

PatternShape
  = Bracketed
  / "@" Dotted (_ !"[" Bracketed)?
  / MemberAhead Dotted
  / String _ "+" _ Identifier (_ "+" _ String)?
  / Identifier (_ "+" _ String / Angled)?
  / "-"? Literal

// One type only, because `{ (a)<B, C>=d }` is a tuple of two comparisons.
AnnotationAhead = &Angled "<" _ (Symbol / Dotted Angled?) _ ">"

StatementEnd = (AfterBrace / LineBreak / _ &(";" / End) / &{ missing('the end of the statement'); }) Gap

// The body after `->`, a condition or `else`. A `{` there opens a block, unless it opens a dict or a comma follows
// its first expression, which makes it a tuple.
Body
  = &"{" !DictAhead head:BodyHead
    body:(
        &{ return build.isExpression(head.first); } _ "," _ items:Items CloseBrace
        tuple:("" { return build.tuple([head.first, ...items], { start: head.start, end: here() }, layout); })
        suffixes:Suffix* operations:Operation* steps:Step*
        { return build.expression(build.operand([], tuple, suffixes), operations, steps); }
      / &{ return head.first === null; } CloseBrace { return { kind: 'Block', statements: [], at: null }; }
      / StatementEnd rest:(!End @Statement StatementEnd)* CloseBrace
        { return { kind: 'Block', statements: [head.first, ...rest], at: null }; }
    )
    { body.at ??= span(); return body; }
  / Expression

BodyHead = "{" Gap first:(!End @Statement)? { return { start: offset(), first }; }

// Expressions. Operands and operators are read as one flat list, which `build` folds by precedence.

Expression
  = &LambdaAhead @Lambda
  / first:Operand operations:Operation* steps:Step* { return build.expression(first, operations, steps); }

// A condition, a guard or the subject of a `match`. It is never a lambda, so in `n if ok -> 1` the `->` is the arm's.
PlainExpression
  = first:Operand operations:PlainOperation* steps:(_ @PlainStep)*
    { return build.expression(first, operations, steps); }

Operation = BinaryOperation / !(AfterBrace NameIsAhead) @Test
PlainOperation = BinaryOperation / !NameIsAhead @Test
BinaryOperation = operator:InfixOperator _ operand:Operand { return { operator, operand }; }
InfixOperator = Inline @Operator / _ !Negation @Operator

// In a condition, or after a closing brace, `is(x)`, `is [0]` and `is -1` may start a branch or a statement.
NameIsAhead = Inline "is" ([([] / Inline [([-] &{ return layout.usesIsAsName(); })

Test
  = Inline "is" !WordPart &{ return layout.patternFollows(here()); } _ pattern:TestPattern
    !(operator:InfixOperator &{
      return build.PRECEDENCE[operator] > build.PRECEDENCE.equal
        && layout.fail('this operator cannot follow the pattern of an `is`', here() - 1);
    })
    { return { pattern, end: here() }; }

Operator
  = &[|&=!<>+*/%-] @(
      "||" { return 'or'; }
    / "&&" { return 'and'; }
    / "==" { return 'equal'; }
    / "!=" { return 'notEqual'; }
    / "<=" { return 'lessOrEqual'; }
    / "<" { return 'less'; }
    / ">=" { return 'greaterOrEqual'; }
    / ">" !">" { return 'greater'; }
    / "+" { return 'add'; }
    / "-" !">" { return 'subtract'; }
    / "**" { return 'power'; }
    / "*" { return 'multiply'; }
    / "/" { return 'divide'; }
    / "%" { return 'remainder'; }
  )

Step = _ @(LambdaStep / PlainStep)

LambdaStep
  = piped:Pipe _ &LambdaAhead lambda:Lambda { return build.step(piped, build.operand([], lambda, []), []); }

PlainStep
  = piped:Pipe !(_ Negation ![0-9]) first:BinaryOperation rest:PlainOperation*
    { return build.expression(build.operand([], piped, []), [first, ...rest], []); }
  / piped:Pipe _ first:Operand operations:PlainOperation* { return build.step(piped, first, operations); }

Pipe = "=>" { return node('Piped', {}); }

Operand
  = prefixes:(@Prefix Deeper _)* primary:Primary suffixes:Suffix*
    { return layout.leave(build.operand(prefixes, primary, suffixes), prefixes.length); }

Prefix
  = "-" !">" { return { operator: 'negate', start: offset() }; }
  / "!" { return { operator: 'not', start: offset() }; }

Suffix
  = Inline "(" _ args:Items CloseParen { return { kind: 'Call', arguments: args, end: here() }; }
  / _ "." !".." _ name:(AnyWord / &{ missing('a name'); } .) { return { kind: 'Access', name, end: here() }; }
  / Inline "[" _ index:Expression CloseBracket { return { kind: 'Index', index, end: here() }; }
  / Inline "?" { return { kind: 'Try', end: here() }; }

Items = (!End @Expression Comma)*

Primary
  = name:Identifier { return node('Reference', { name }); }
  / Literal / Group / List / StructValue / If / Match / Return / Dict / Tuple / Template
  / &{ missing('an expression'); } .

Group = "(" _ value:Expression CloseParen { return node('Group', { value }); }
List = "[" _ items:(!End @(Spread / Expression) Comma)* CloseBracket { return node('ListLiteral', { items }); }
Spread = "..." _ value:Expression { return node('Spread', { value }); }
Tuple = "{" _ items:Items CloseBrace { return build.tuple(items, span(), layout); }

Dict
  = &(DictAhead / "{" _ "}") "{" _ entries:(!End @(Spread / DictEntry) Comma)* CloseBrace
    { return node('DictLiteral', { entries }); }

DictAhead = "{" _ ("..." / (Word / String / &"[" Bracketed) _ Colon)
DictEntry = key:DictKey RequiredColon value:Expression { return node('DictEntry', { key, value }); }

DictKey
  = value:Word { return node('StringLiteral', { value }); }
  / String
  / "[" _ value:Expression CloseBracket { return node('Group', { value }); }
  / &{ missing('a key'); } .

StructValue
  = "@" path:Path value:(
        _ "(" _ args:Items CloseParen { return { kind: 'StructCall', path, arguments: args }; }
      / _ "{" _ base:(@Spread Separator)? fields:(!End @FieldValue Separator)* CloseBrace
        { return { kind: 'StructLiteral', path, base: base && base.value, fields }; }
      / &Angled &{ layout.fail('a struct value takes no type arguments', here()); }
      / "" { return { kind: 'StructLiteral', path, base: null, fields: [] }; }
    )
    { return node(value.kind, value); }

FieldValue
  = name:AnyWord _ Colon _ value:Expression { return node('FieldValue', { name, value }); }
  / name:Name { return node('FieldValue', { name, value: node('Reference', { name: name.text }) }); }

// Functions

LambdaAhead = (&"(" Bracketed / Identifier Angled?) ArrowAhead / "->"
ArrowAhead = Inline "->" / WhereAhead

Lambda
  = Deeper parameters:("(" _ @Parameters CloseParen / &"->" { return []; } / only:NamePattern { return [only]; })
    requirements:Where Arrow body:Body
    { return layout.leave(node('Lambda', { parameters, requirements, body })); }

Arrow = _ ("->" / &{ missing('`->`'); } .) _

Parameters = (!End @BoundPattern Comma)*

// `a, b -> a + b`. Only a lambda that is a binding's whole value may leave out these brackets.
BareLambda
  = &((Identifier Angled?)|2.., _ "," _| ArrowAhead) Deeper parameters:NamePattern|2.., _ "," _|
    requirements:Where Arrow body:Body
    { return layout.leave(node('Lambda', { parameters, requirements, body })); }

Return
  = "return" !WordPart Deeper value:(Inline !(End / [,;] / Else) @Expression)?
    { return layout.leave(node('Return', { value })); }

// Choices

If
  = "if" !WordPart Deeper branches:Branch|1.., _ Else _ "if" !WordPart| otherwise:(_ Else _ @Body)?
    { return layout.leave(node('If', { branches, otherwise })); }

Branch
  = _ condition:(&LoneGroupAhead @Group / PlainExpression) _ body:Body { return { kind: 'Branch', condition, body }; }

LoneGroupAhead = &"(" Bracketed !([([-]) _ ([([] / Negation)

Match
  = "match" !WordPart Deeper _ subject:PlainExpression OpenBrace _ arms:(!End @Arm (AfterBrace _ [,;]? _ / Separator))*
    CloseBrace
    { return layout.leave(node('Match', { subject, arms })); }

Arm
  = pattern:(&("_" _ "=>") @Pattern _ "=>") _ body:Body { return node('Arm', { pattern, guard: null, body }); }
  / pattern:Pattern guard:(_ "if" !WordPart _ @PlainExpression)? _ ("->" / ">>" / &{ missing('`->`'); }) _ body:Body
    { return node('Arm', { pattern, guard, body }); }

// Patterns

// A parameter or the left side of `=`. Its annotation is for the whole pattern, before or after an `as`.
BoundPattern
  = pattern:Pattern typed:(@Annotation @(Inline As _ @Name)?)?
    { return typed ? build.annotatedPattern(pattern, ...typed, span()) : pattern; }

Pattern
  = pattern:EitherPattern name:(Inline As _ @Name)? { return name ? node('AsPattern', { pattern, name }) : pattern; }

EitherPattern
  = all:SimplePattern|1.., _ Bar _| { return all.length > 1 ? node('EitherPattern', { options: all }) : all[0]; }

// After `is`, an option may be a type, and so is never a plain name.
TestPattern
  = pattern:TestOptions name:(Inline As _ @Name)? { return name ? node('AsPattern', { pattern, name }) : pattern; }

TestOptions
  = all:TestOption|1.., _ Bar _| { return all.length > 1 ? node('EitherPattern', { options: all }) : all[0]; }

TestOption
  = &[A-Z] !(MemberAhead Dotted !("<" !"=")) type:Type { return build.typePattern(type); }
  / &(![A-Z] Identifier !("<" !"=" / _ "+")) &{ missing('a type or a pattern'); } .
  / SimplePattern

SimplePattern
  = MemberAhead path:AnyWord|2.., "."| { return node('MemberPattern', { path }); }
  / AffixPattern
  / &Identifier @NamePattern
  / Literal
  / "-" number:Number { return node('NumberLiteral', { value: -number.value }); }
  / "(" _ @Pattern CloseParen
  / "[" _ before:(!(End / "...") @Pattern Comma)* rest:(@Rest Comma)? after:Patterns CloseBracket
    { return node('ListPattern', { before, rest, after }); }
  / "{" _ items:(!End @BracedPattern Comma)* CloseBrace { return build.bracedPattern(items, span(), layout); }
  / "@" path:Path pattern:(
        _ "(" _ items:Patterns CloseParen { return { kind: 'StructCallPattern', path, items }; }
      / _ "{" _ items:(!End @BracedPattern Separator)* CloseBrace
        { return { kind: 'StructPattern', path, fields: build.fieldPatterns(items, layout) }; }
      / "" { return { kind: 'StructPattern', path, fields: [] }; }
    )
    { return node(pattern.kind, pattern); }
  / &{ missing('a pattern'); } .

AffixPattern
  = prefix:(@String _ "+" _ / &(Identifier _ "+") { return null; }) rest:Name
    suffix:(_ "+" _ @(String / &{ missing('a string'); } .))?
    { return node('AffixPattern', { prefix: prefix?.value ?? '', rest, suffix: suffix?.value ?? '' }); }

MemberAhead = &([A-Z] WordPart* "." Word)
Patterns = (!End @Pattern Comma)*
NamePattern = name:Name annotation:Annotation? { return node('NamePattern', { name, annotation }); }
Rest = "..." name:(_ &Word @Name)? { return name ?? { text: '_', at: span() }; }

BracedPattern
  = name:(AnyWord / key:String { return { text: key.value, at: key.at }; }) _ Colon _ pattern:Pattern
    { return node('FieldPattern', { name, pattern }); }
  / Pattern

// Literals

Literal
  = Number / String / Symbol
  / "true" !WordPart { return node('BooleanLiteral', { value: true }); }
  / "false" !WordPart { return node('BooleanLiteral', { value: false }); }
  / "void" !WordPart { return node('VoidLiteral', {}); }

Number
  = &[0-9] ("0x" ([0-9a-fA-F]+)|1.., "_"| / "0b" ([01]+)|1.., "_"| / "0o" ([0-7]+)|1.., "_"| / Decimal)
    (!WordPart / &{ missing('the end of the number'); })
    { return node('NumberLiteral', { value: Number(text().replaceAll('_', '')) }); }

Decimal = Digits ("." Digits)? ([eE] [+-]? Digits)?
Digits = ([0-9]+)|1.., "_"|

String
  = parts:("'" @($[^'\\\n]+ / Escape)* "'" / '"' @($[^"\\\n]+ / Escape)* '"')
    { return node('StringLiteral', { value: parts.join('') }); }

Template
  = "`" first:TemplateText rest:("${" _ @Expression CloseBrace @TemplateText)* "`"
    { return node('Template', { texts: [first, ...rest.map((part) => part[1])], holes: rest.map((part) => part[0]) }); }

TemplateText = parts:($[^`\\$]+ / @"$" !"{" / Escape)* { return parts.join(''); }

Escape
  = "\\" @(
      [\\'"`$]
    / "n" { return '\n'; }
    / "r" { return '\r'; }
    / "t" { return '\t'; }
    / "0" { return '\0'; }
    / "u{" digits:$[0-9a-fA-F]|1..6| "}" { return build.character(digits, offset() - 1, layout); }
    / &{ layout.fail('this is not an escape that Theta knows', here() - 1); }
  )

Symbol = ":" !{ return layout.followsKey(here() - 1); } name:Word { return node('SymbolLiteral', { name }); }

// Names

Word = $([A-Za-z_] WordPart*)
WordPart = [A-Za-z0-9_]
// `type is Number` tests a value named `type`.
WordAhead = &(!WordPart Inline !("is" !WordPart _ ![=<]) [A-Za-z_])
CapitalAhead = &(!WordPart Inline [A-Z])
Identifier = @word:Word !{ return build.isKeyword(word); }
Dotted = Word|1.., "."|
AnyWord = word:Word { return { text: word, at: span() }; }
Name = !Reserved @AnyWord / &{ missing('a name'); } .
Reserved = word:Word &{ return build.isReserved(word); }
CapitalName = &[A-Z] @AnyWord / &{ missing('a name that starts with a capital'); } .
TypeName = (&[A-Z] / CapitalName) @Name
Path = CapitalName|1.., "."|
As = "as" !WordPart
Else = "else" !WordPart

// Punctuation

Equals = "=" ![=>]
Bar = "|" !"|"
Colon = !Symbol ":"
Negation = "-" ![ \t\r\n>]
End = [)\]}] / !.
Comma = _ ("," _ / &End / &{ missing('`,` or a closing bracket'); })
Separator = _ [,;] _ / LineBreak / _ (&End / &{ missing('`,` or a new line'); })
RequiredEquals = _ (Equals / &{ missing('`=`'); }) _
RequiredColon = _ (Colon / &{ missing('`:`'); }) _
OpenBrace = _ ("{" / &{ missing(`\`${OPEN}\``); })
CloseBrace = _ ("}" / &{ missing(`\`${CLOSE}\``); })
CloseParen = _ (")" / &{ missing('`)`'); })
CloseBracket = _ ("]" / &{ missing('`]`'); })
CloseAngle = ">" / &{ missing('`>`'); }

// Layout

// Spaces, line ends and comments.
_ = &{ return jump(layout.skip(here())); }
Inline = &{ return jump(layout.skipInline(here())); }
LineBreak = !Inline _
Gap = _ (";" _)*
AfterBrace = &{ return input[here() - 1] === CLOSE; }
Bracketed = &{ return jump(layout.afterBrackets(here())); }
Angled = &"<" &{ return jump(layout.afterAngles(here())); }
Deeper = &{ return layout.enter(here()); }
