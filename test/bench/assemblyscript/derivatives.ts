enum Kind { X, Constant, Sum, Product, Power, Logarithm }

class Term {
  constructor(public kind: Kind, public f: Term | null = null, public g: Term | null = null, public value: i32 = 0) {}

  equals(value: i32): bool {
    return this.kind === Kind.Constant && this.value === value;
  }
}

function constant(value: i32): Term {
  return new Term(Kind.Constant, null, null, value);
}

const X = new Term(Kind.X);
const ZERO = constant(0);
const ONE = constant(1);
const MINUS_ONE = constant(-1);

function add(f: Term, g: Term): Term {
  if (f.kind === Kind.Constant && g.kind === Kind.Constant) return constant(f.value + g.value);
  return f.equals(0) ? g : g.equals(0) ? f : new Term(Kind.Sum, f, g);
}

function multiply(f: Term, g: Term): Term {
  if (f.kind === Kind.Constant && g.kind === Kind.Constant) return constant(f.value * g.value);
  return f.equals(0) || g.equals(1) ? f : g.equals(0) || f.equals(1) ? g : new Term(Kind.Product, f, g);
}

function derive(term: Term): Term {
  const f = term.f, g = term.g;
  switch (term.kind) {
    case Kind.X: return ONE;
    case Kind.Constant: return ZERO;
    case Kind.Sum: return add(derive(f!), derive(g!));
    case Kind.Product: return add(multiply(derive(f!), g!), multiply(f!, derive(g!)));
    case Kind.Power: return multiply(term, derive(multiply(g!, new Term(Kind.Logarithm, f))));
    default: return multiply(derive(f!), new Term(Kind.Power, f, MINUS_ONE));
  }
}

function count(term: Term): i32 {
  const f = term.f, g = term.g;
  return 1 + (f ? count(f) : 0) + (g ? count(g) : 0);
}

export function run(rounds: i32): i32 {
  let total = 0;
  for (let n = 0; n < rounds; n++) {
    let term = new Term(Kind.Power, X, add(X, constant(n)));
    for (let i = 0; i < 7; i++) term = derive(term);
    total += count(term);
  }
  return total;
}
