import { isTerminal, write } from './terminal.js';

const TICK_MS = 1000;
const LOG_TICK_MS = 15_000;
const CLEAR_LINE = '\r\x1b[K';

export interface StatusLine {
  show(line: string): void;
  clear(): void;
}

/** A line on standard error that a terminal keeps up to date, and that a log gets now and then. */
export function statusLine(): StatusLine {
  const inPlace = isTerminal('stderr');
  let loggedAt = -Infinity;
  return {
    show(line) {
      if (inPlace) return write('stderr', CLEAR_LINE + line);
      if (performance.now() - loggedAt < LOG_TICK_MS) return;
      loggedAt = performance.now();
      write('stderr', `${line}\n`);
    },
    clear: () => (inPlace ? write('stderr', CLEAR_LINE) : undefined),
  };
}

/** Shows on standard error that `work` is under way: a clock on a terminal, a line now and then in a log. */
export async function withProgress<T>(label: string, work: () => Promise<T>): Promise<{ result: T; seconds: number }> {
  const start = performance.now();
  const seconds = (): number => (performance.now() - start) / 1000;
  const status = statusLine();
  const show = (): void => status.show(`${label} … ${seconds().toFixed(0)} s`);
  show();
  let timer: NodeJS.Timeout | undefined;
  const ticking = new Promise<never>((_, reject) => {
    timer = setInterval(() => Promise.resolve().then(show).catch(reject), TICK_MS);
  });
  try {
    const result = await Promise.race([work(), ticking]);
    return { result, seconds: seconds() };
  } finally {
    clearInterval(timer);
    status.clear();
  }
}
