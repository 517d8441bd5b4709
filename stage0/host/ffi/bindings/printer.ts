import type { Stream } from '../../types.js';

export type OnOutput = (stream: Stream, text: string) => void;

type Streams = Partial<Record<Stream, { write(text: string): void }>>;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Where a library's output goes: to the embedder, else to the process's streams, else by lines to the console. */
export class Printer {
  readonly #unfinished: Record<Stream, string> = { stdout: '', stderr: '' };

  constructor(private readonly onOutput?: OnOutput) {}

  write(stream: Stream, data: string | Uint8Array): void {
    const text = typeof data === 'string' ? data : decoder.decode(data);
    if (this.onOutput) return this.onOutput(stream, text);
    const native = (globalThis as { process?: Streams }).process?.[stream];
    if (native) return void native.write(text);
    const lines = (this.#unfinished[stream] + text).split('\n');
    this.#unfinished[stream] = lines.pop()!;
    for (const line of lines) console[stream === 'stdout' ? 'log' : 'error']('%s', line);
  }

  flush(): void {
    if (this.#unfinished.stdout) this.write('stdout', '\n');
    if (this.#unfinished.stderr) this.write('stderr', '\n');
  }
}
