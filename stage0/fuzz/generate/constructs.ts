/** What the generator keeps count of. Each function of the library is counted too, under its own name. */
export const CONSTRUCTS = [
  'awkward number', 'non-ASCII text', 'template', 'list', 'list spread', 'dict', 'dict spread', 'tuple', 'struct',
  'positional struct', 'bare struct', 'struct spread', 'field default', 'generic struct', 'enum member',
  'enum as a list', 'recursive union', 'widening', 'function widening', 'Never widening', 'long collection',
  'arithmetic', 'power', 'integer edge', 'sign of zero', 'comparison', 'equality', 'logic', 'join', 'pipeline',
  'field', 'union field', 'index', 'key',
  'if', 'else if', 'if without else', 'match', 'guard', 'destructuring', 'shadowing', 'early return', '? operator',
  'literal pattern', 'type pattern', 'list pattern', 'rest pattern', 'tuple pattern', 'fields pattern', 'dict pattern',
  'struct pattern', 'positional pattern', 'either pattern', 'as pattern', 'parameter pattern',
  'string pattern', 'bare struct pattern', 'annotated pattern',
  'opaque struct', 'defined operator', 'defined negation', 'BigInt', "wasm's number type",
  'is', 'is that binds', 'is in a guard', 'narrowing', 'narrowing after return',
  'extends', 'replaced function', 'overload of an inherited function',
  'trait', 'default method', 'method as a value', 'method of a union', 'method of a recursive union', 'impl with where',
  'further type of a trait', 'exact trait', 'required trait', 'own Show', 'own Order', 'comparison by own Order',
  'several files', 'grouped links', 'priv member', 'overload beside a priv one', "the compiler's words",
  'call', 'call into another capsule', 'generic call', 'overload', 'lambda', 'local function', 'generic local',
  'escaping closure', 'function as a value', 'indirect call', 'lazy value',
  'tail recursion', 'mutual recursion', 'deep tail recursion', 'plain recursion', 'recursive constructor',
  'structural recursion', 'counting loop', 'stored integers', 'merge', 'guarded integers', 'edges of ranges',
  'list pipeline',
  'inferred parameters', 'inferred recursive result', 'type argument widening', 'narrowed catch-all',
  'update', 'shared, then updated', 'long slice, updated', 'passed twice',
  'print', 'print inside an expression', 'print to stderr',
  'panic', 'risky index', 'refutable destructuring', 'value in a circle', 'exit',
] as const;

export type Construct = (typeof CONSTRUCTS)[number] | `${string}.${string}`;
