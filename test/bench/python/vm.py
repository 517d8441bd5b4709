PUSH, LOAD, STORE, FETCH, PUT, ADD, MUL, MOD, LESS, JUMP, JUMP_IF_ZERO, HALT = range(12)


class Machine:
    def __init__(self):
        self.pc, self.stack, self.memory, self.steps = 0, [], [0] * 1024, 0

    def execute(self, code):
        stack, memory = self.stack, self.memory
        while True:
            op, arg = code[self.pc]
            self.pc += 1
            self.steps += 1
            if op == PUSH: stack.append(arg)
            elif op == LOAD: stack.append(memory[arg])
            elif op == STORE: memory[arg] = stack.pop()
            elif op == FETCH: stack.append(memory[stack.pop()])
            elif op == PUT: address = stack.pop(); memory[address] = stack.pop()
            elif op == ADD: b = stack.pop(); stack.append(stack.pop() + b)
            elif op == MUL: b = stack.pop(); stack.append(stack.pop() * b)
            elif op == MOD: b = stack.pop(); stack.append(stack.pop() % b)
            elif op == LESS: b = stack.pop(); stack.append(1 if stack.pop() < b else 0)
            elif op == JUMP: self.pc = arg
            elif op == JUMP_IF_ZERO:
                if stack.pop() == 0: self.pc = arg
            else: return


def program(n):
    return [
        (LOAD, 0), (PUSH, n), (LESS, 0), (JUMP_IF_ZERO, 29), (LOAD, 0), (PUSH, 1000), (MOD, 0), (PUSH, 8), (ADD, 0),
        (STORE, 2), (LOAD, 1), (PUSH, 31), (MUL, 0), (LOAD, 2), (FETCH, 0), (ADD, 0), (PUSH, 1000003), (MOD, 0), (STORE, 1),
        (LOAD, 1), (LOAD, 0), (ADD, 0), (LOAD, 2), (PUT, 0), (LOAD, 0), (PUSH, 1), (ADD, 0), (STORE, 0), (JUMP, 0), (HALT, 0),
    ]


def run(n):
    m = Machine()
    m.execute(program(n))
    return f'{m.memory[1]} {m.steps}'
