const Num = (value) => ({ kind: 'num', value });
const Var = (name) => ({ kind: 'var', name });
const Bin = (op, left, right) => ({ kind: 'bin', op, left, right });
const If = (test, yes, no) => ({ kind: 'if', test, yes, no });
const Let = (name, value, body) => ({ kind: 'let', name, value, body });
const Fn = (self, params, body) => ({ kind: 'fn', self, params, body });
const Call = (callee, args) => ({ kind: 'call', callee, args });

class Closure { constructor(fn, env) { this.fn = fn; this.env = env; } }
class Env {
  constructor(vars, parent) { this.vars = vars; this.parent = parent; }
  lookup(name) { return this.vars.get(name) ?? this.parent.lookup(name); }
}

function number(value) {
  if (typeof value !== 'number') throw new Error('not a number');
  return value;
}

function evaluate(expr, env) {
  switch (expr.kind) {
    case 'num': return expr.value;
    case 'var': return env.lookup(expr.name);
    case 'bin': {
      const a = number(evaluate(expr.left, env)), b = number(evaluate(expr.right, env));
      switch (expr.op) {
        case '+': return a + b;
        case '-': return a - b;
        case '*': return a * b;
        case '%': return a % b;
        case '<': return a < b ? 1 : 0;
        default: throw new Error('unknown operator');
      }
    }
    case 'if': return evaluate(number(evaluate(expr.test, env)) !== 0 ? expr.yes : expr.no, env);
    case 'let': return evaluate(expr.body, new Env(new Map().set(expr.name, evaluate(expr.value, env)), env));
    case 'fn': return new Closure(expr, env);
    case 'call': {
      const closure = evaluate(expr.callee, env);
      if (!(closure instanceof Closure)) throw new Error('not a function');
      const vars = new Map().set(closure.fn.self, closure);
      expr.args.forEach((arg, i) => vars.set(closure.fn.params[i], evaluate(arg, env)));
      return evaluate(closure.fn.body, new Env(vars, closure.env));
    }
  }
}

const program = Let('fib',
  Fn('fib', ['n'], If(Bin('<', Var('n'), Num(2)), Var('n'), Bin('+',
    Call(Var('fib'), [Bin('-', Var('n'), Num(1))]), Call(Var('fib'), [Bin('-', Var('n'), Num(2))])))),
  Let('scaler', Fn('scaler', ['factor'], Fn('scale', ['x'], Bin('%', Bin('*', Var('x'), Var('factor')), Num(10007)))),
    Let('repeat',
      Fn('repeat', ['f', 'times', 'acc'], If(Bin('<', Var('times'), Num(1)), Var('acc'),
        Call(Var('repeat'), [Var('f'), Bin('-', Var('times'), Num(1)), Call(Var('f'), [Var('acc')])]))),
      Call(Var('repeat'), [Call(Var('scaler'), [Var('seed')]), Num(100), Call(Var('fib'), [Num(10)])]))));

export function run(n) {
  let total = 0;
  for (let seed = 0; seed < n; seed++) total += number(evaluate(program, new Env(new Map().set('seed', seed), null)));
  return total;
}
