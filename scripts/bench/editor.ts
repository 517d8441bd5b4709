/** Times the language server on the compiler's own source, through a client on its standard streams. */
import { existsSync, readFileSync } from 'node:fs';
import { HOME } from '../../stage0/host/node/home.js';
import { Client } from '../../test/lsp/client.js';

const MS_PER_TICK = 10;
const [ENTRY, SPAN] = ['stage1/Main.th', 'stage1/Support/Span.th'];

const client = new Client(HOME);

/** Of all the server's threads. Only Linux tells. */
function processorMs(): number {
  const path = `/proc/${client.processId}/stat`;
  if (!existsSync(path)) return NaN;
  const [user, system] = readFileSync(path, 'utf8').split(') ')[1].split(' ').slice(11, 13).map(Number);
  return (user + system) * MS_PER_TICK;
}

async function time(what: string, repeats: number, action: (turn: number) => Promise<unknown>): Promise<void> {
  const [wall, processor] = [performance.now(), processorMs()];
  for (let turn = 0; turn < repeats; turn++) await action(turn);
  const mean = (total: number): string => `${Math.round(total / repeats)} ms`;
  console.log(`${what}: ${mean(performance.now() - wall)}, processor ${mean(processorMs() - processor)}`);
}

await client.start();
const text = client.document(ENTRY).getText();
await time('first diagnostics', 1, () => client.type(ENTRY));
await time('diagnostics after an edit', 20, (turn) => client.type(ENTRY, `${text}// ${turn}\n`));
await client.closeAll();
await time('hover', 20, () => client.ask('hover', ENTRY, 'Frontend.‸report'));
await time('completion', 20, () => client.ask('completion', ENTRY, 'Frontend.‸report'));
await time('semantic tokens', 20, () => client.ask('semanticTokens/full', ENTRY));
await time('writing an inferred type', 20, () => client.ask('codeAction', ENTRY, '‸sources =', { context: {} }));
await time('references to Span', 3, () => client.places('references', SPAN, 'struct ‸Span'));
await time('rename of Span', 3, () => client.rename(SPAN, 'struct ‸Span', 'Stretch'));
await client.stop();
