#include "bench.h"

typedef enum { X, CONSTANT, SUM, PRODUCT, POWER, LOGARITHM } Kind;
typedef const struct Term { Kind kind; int value; const struct Term *f, *g; } *Term;

/* Terms share their parts, so each round takes them from an arena, which the next round uses again. */
static struct Term arena[1 << 20];
static int used;

static Term make(Kind kind, int value, Term f, Term g) {
  if (used == sizeof arena / sizeof *arena) abort();
  arena[used] = (struct Term){kind, value, f, g};
  return &arena[used++];
}

static Term constant(int value) { return make(CONSTANT, value, NULL, NULL); }
static bool is(Term term, int value) { return term->kind == CONSTANT && term->value == value; }

static Term add(Term f, Term g) {
  if (f->kind == CONSTANT && g->kind == CONSTANT) return constant(f->value + g->value);
  return is(f, 0) ? g : is(g, 0) ? f : make(SUM, 0, f, g);
}

static Term multiply(Term f, Term g) {
  if (f->kind == CONSTANT && g->kind == CONSTANT) return constant(f->value * g->value);
  return is(f, 0) || is(g, 1) ? f : is(g, 0) || is(f, 1) ? g : make(PRODUCT, 0, f, g);
}

static Term derive(Term term) {
  Term f = term->f, g = term->g;
  switch (term->kind) {
    case X: return constant(1);
    case CONSTANT: return constant(0);
    case SUM: return add(derive(f), derive(g));
    case PRODUCT: return add(multiply(derive(f), g), multiply(f, derive(g)));
    case POWER: return multiply(term, derive(multiply(g, make(LOGARITHM, 0, f, NULL))));
    case LOGARITHM: return multiply(derive(f), make(POWER, 0, f, constant(-1)));
  }
}

static int count(Term term) { return 1 + (term->f ? count(term->f) : 0) + (term->g ? count(term->g) : 0); }

double run(int rounds) {
  int total = 0;
  for (int n = 0; n < rounds; n++) {
    used = 0;
    Term x = make(X, 0, NULL, NULL), term = make(POWER, 0, x, add(x, constant(n)));
    for (int i = 0; i < 7; i++) term = derive(term);
    total += count(term);
  }
  return total;
}
