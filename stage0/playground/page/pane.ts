import type { Outcome, Piece } from '../protocol.js';
import { element, say, type Tone } from './dom.js';

export function duration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(2)} s`;
  return milliseconds < 0.1 ? '< 0.1 ms' : `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}

/** One engine's output and state. */
export class Pane {
  outcome?: Outcome;
  private readonly output: HTMLElement;
  private readonly state: HTMLElement;
  private readonly footer: HTMLElement;
  private waiting: { kind: Piece['kind']; text: string }[] = [];

  constructor(root: HTMLElement) {
    this.output = root.querySelector('pre')!;
    this.state = root.querySelector('.state')!;
    this.footer = root.querySelector('footer')!;
  }

  clear(state = ''): void {
    this.outcome = undefined;
    this.waiting = [];
    this.output.replaceChildren();
    this.setFooter('');
    this.setState(state);
  }

  setState(text: string, tone?: Tone): void {
    this.draw();
    say(this.state, text, tone);
  }

  setFooter(text: string): void {
    this.footer.textContent = text;
  }

  /** Queues output, to be drawn once per animation frame. */
  readonly show = ({ kind, text }: Piece): void => {
    const last = this.waiting.at(-1);
    if (!last) requestAnimationFrame(() => this.draw());
    if (last?.kind === kind) last.text += text;
    else this.waiting.push({ kind, text });
  };

  finish(outcome: Outcome): void {
    const { status, milliseconds } = outcome;
    if (status === undefined) return this.setState('Not run', 'bad');
    this.outcome = outcome;
    if (status === 0) this.setState(duration(milliseconds), 'good');
    else this.setState(`Exit ${status} · ${duration(milliseconds)}`, 'bad');
    if (!this.output.hasChildNodes()) this.output.append(element('span', 'note', 'No output.'));
  }

  private draw(): void {
    if (this.waiting.length === 0) return;
    const { output } = this;
    const wasAtEnd = output.scrollTop + output.clientHeight >= output.scrollHeight - 1;
    for (const { kind, text } of this.waiting.splice(0)) output.append(element('span', kind, text));
    if (wasAtEnd) output.scrollTop = output.scrollHeight;
  }
}
