import { isTerminal, write } from './terminal.js';

const TERMINAL_TICK_MS = 1000;
const LOG_TICK_MS = 15_000;
const CLEAR_LINE = '\r\x1b[K';

/** Shows on standard error that `work` is under way: a clock on a terminal, a line now and then in a log. */
export async function withProgress<T>(label: string, work: () => Promise<T>): Promise<{ result: T; seconds: number }> {
  const start = performance.now();
  const seconds = (): number => (performance.now() - start) / 1000;
  const inPlace = isTerminal('stderr');
  const show = (): void => {
    const line = `${label} … ${seconds().toFixed(0)} s`;
    write('stderr', inPlace ? CLEAR_LINE + line : `${line}\n`);
  };
  show();
  let timer: NodeJS.Timeout | undefined;
  const ticking = new Promise<never>((_, reject) => {
    timer = setInterval(() => Promise.resolve().then(show).catch(reject), inPlace ? TERMINAL_TICK_MS : LOG_TICK_MS);
  });
  try {
    const result = await Promise.race([work(), ticking]);
    return { result, seconds: seconds() };
  } finally {
    clearInterval(timer);
    if (inPlace) write('stderr', CLEAR_LINE);
  }
}
