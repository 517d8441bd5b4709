const PUSH = 0, LOAD = 1, STORE = 2, FETCH = 3, PUT = 4, ADD = 5, MUL = 6, MOD = 7, LESS = 8;
const JUMP = 9, JUMP_IF_ZERO = 10, HALT = 11;

class Machine {
  pc = 0;
  stack = [];
  memory = new Array(1024).fill(0);
  steps = 0;

  execute(code) {
    const { stack, memory } = this;
    for (;;) {
      const { op, arg } = code[this.pc++];
      this.steps++;
      switch (op) {
        case PUSH: stack.push(arg); break;
        case LOAD: stack.push(memory[arg]); break;
        case STORE: memory[arg] = stack.pop(); break;
        case FETCH: stack.push(memory[stack.pop()]); break;
        case PUT: { const address = stack.pop(); memory[address] = stack.pop(); break; }
        case ADD: { const b = stack.pop(), a = stack.pop(); stack.push(a + b); break; }
        case MUL: { const b = stack.pop(), a = stack.pop(); stack.push(a * b); break; }
        case MOD: { const b = stack.pop(), a = stack.pop(); stack.push(a % b); break; }
        case LESS: { const b = stack.pop(), a = stack.pop(); stack.push(a < b ? 1 : 0); break; }
        case JUMP: this.pc = arg; break;
        case JUMP_IF_ZERO: if (stack.pop() === 0) this.pc = arg; break;
        case HALT: return;
      }
    }
  }
}

const program = (n) => [
  [LOAD, 0], [PUSH, n], [LESS], [JUMP_IF_ZERO, 29], [LOAD, 0], [PUSH, 1000], [MOD], [PUSH, 8], [ADD],
  [STORE, 2], [LOAD, 1], [PUSH, 31], [MUL], [LOAD, 2], [FETCH], [ADD], [PUSH, 1000003], [MOD], [STORE, 1],
  [LOAD, 1], [LOAD, 0], [ADD], [LOAD, 2], [PUT], [LOAD, 0], [PUSH, 1], [ADD], [STORE, 0], [JUMP, 0], [HALT],
].map(([op, arg = 0]) => ({ op, arg }));

export function run(n) {
  const m = new Machine();
  m.execute(program(n));
  return `${m.memory[1]} ${m.steps}`;
}
