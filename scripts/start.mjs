// What `npm start` shows: an example, interpreted and then compiled.
import { spawnSync } from 'node:child_process';

const EXAMPLE = 'docs/examples/tour.th';
const MODULE = '.cache/tour.wasm';

for (const args of [['run', EXAMPLE], ['build', EXAMPLE, '-o', MODULE], ['run', MODULE]]) {
  console.log(`\n$ theta ${args.join(' ')}`);
  const { status } = spawnSync(process.execPath, ['dist/theta.cjs', ...args], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}
