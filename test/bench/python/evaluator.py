class Env:
    def __init__(self, vars, parent): self.vars, self.parent = vars, parent
    def lookup(self, name): return self.vars[name] if name in self.vars else self.parent.lookup(name)


class Closure:
    def __init__(self, fn, env): self.fn, self.env = fn, env


def number(value):
    if isinstance(value, Closure): raise TypeError('not a number')
    return value


class Num:
    def __init__(self, value): self.value = value
    def evaluate(self, env): return self.value


class Var:
    def __init__(self, name): self.name = name
    def evaluate(self, env): return env.lookup(self.name)


class Bin:
    def __init__(self, op, left, right): self.op, self.left, self.right = op, left, right
    def evaluate(self, env):
        a, b, op = number(self.left.evaluate(env)), number(self.right.evaluate(env)), self.op
        if op == '+': return a + b
        if op == '-': return a - b
        if op == '*': return a * b
        if op == '%': return a % b
        if op == '<': return 1 if a < b else 0
        raise ValueError('unknown operator')


class If:
    def __init__(self, test, yes, no): self.test, self.yes, self.no = test, yes, no
    def evaluate(self, env): return (self.yes if number(self.test.evaluate(env)) != 0 else self.no).evaluate(env)


class Let:
    def __init__(self, name, value, body): self.name, self.value, self.body = name, value, body
    def evaluate(self, env): return self.body.evaluate(Env({self.name: self.value.evaluate(env)}, env))


class Fn:
    def __init__(self, name, params, body): self.name, self.params, self.body = name, params, body
    def evaluate(self, env): return Closure(self, env)


class Call:
    def __init__(self, callee, args): self.callee, self.args = callee, args
    def evaluate(self, env):
        closure = self.callee.evaluate(env)
        vars = {closure.fn.name: closure}
        for param, arg in zip(closure.fn.params, self.args):
            vars[param] = arg.evaluate(env)
        return closure.fn.body.evaluate(Env(vars, closure.env))


program = Let('fib',
  Fn('fib', ['n'], If(Bin('<', Var('n'), Num(2)), Var('n'), Bin('+',
    Call(Var('fib'), [Bin('-', Var('n'), Num(1))]), Call(Var('fib'), [Bin('-', Var('n'), Num(2))])))),
  Let('scaler', Fn('scaler', ['factor'], Fn('scale', ['x'], Bin('%', Bin('*', Var('x'), Var('factor')), Num(10007)))),
    Let('repeat',
      Fn('repeat', ['f', 'times', 'acc'], If(Bin('<', Var('times'), Num(1)), Var('acc'),
        Call(Var('repeat'), [Var('f'), Bin('-', Var('times'), Num(1)), Call(Var('f'), [Var('acc')])]))),
      Call(Var('repeat'), [Call(Var('scaler'), [Var('seed')]), Num(100), Call(Var('fib'), [Num(10)])]))))


def run(n):
    return sum(number(program.evaluate(Env({'seed': seed}, None))) for seed in range(n))
