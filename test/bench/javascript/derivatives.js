const make = (kind, f, g, value = 0) => ({ kind, f, g, value });
const constant = (value) => make('constant', null, null, value);
const is = (term, value) => term.kind === 'constant' && term.value === value;
const X = make('x', null, null);

function add(f, g) {
  if (f.kind === 'constant' && g.kind === 'constant') return constant(f.value + g.value);
  return is(f, 0) ? g : is(g, 0) ? f : make('sum', f, g);
}

function multiply(f, g) {
  if (f.kind === 'constant' && g.kind === 'constant') return constant((f.value * g.value) | 0);
  return is(f, 0) || is(g, 1) ? f : is(g, 0) || is(f, 1) ? g : make('product', f, g);
}

function derive(term) {
  const { f, g } = term;
  switch (term.kind) {
    case 'x': return constant(1);
    case 'constant': return constant(0);
    case 'sum': return add(derive(f), derive(g));
    case 'product': return add(multiply(derive(f), g), multiply(f, derive(g)));
    case 'power': return multiply(term, derive(multiply(g, make('logarithm', f, null))));
    case 'logarithm': return multiply(derive(f), make('power', f, constant(-1)));
  }
}

const count = ({ f, g }) => 1 + (f ? count(f) : 0) + (g ? count(g) : 0);

export function run(rounds) {
  let total = 0;
  for (let n = 0; n < rounds; n++) {
    let term = make('power', X, add(X, constant(n)));
    for (let i = 0; i < 7; i++) term = derive(term);
    total += count(term);
  }
  return total;
}
