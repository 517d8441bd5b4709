/** Blocks the thread. A web page may not do that, so there it spins. */
export function sleep(ms: number): void {
  const end = performance.now() + ms;
  try {
    const neverSet = new Int32Array(new SharedArrayBuffer(4));
    while (performance.now() < end) Atomics.wait(neverSet, 0, 0, end - performance.now());
  } catch {
    while (performance.now() < end);
  }
}
