/** Small parts of the page. Text reaches it through `textContent` and text nodes alone. */

export function byId<Element extends HTMLElement = HTMLElement>(id: string): Element {
  return document.getElementById(id) as Element;
}

export function element(tag: string, className: string, text: string): HTMLElement {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

export type Tone = 'plain' | 'good' | 'bad';

export function say(target: HTMLElement, text: string, tone: Tone = 'plain'): void {
  target.textContent = text;
  target.dataset.tone = tone;
}

/** Unlike `disabled`, this leaves the focus where a keyboard's user has put it. */
export function enable(button: HTMLElement, isEnabled: boolean): void {
  button.setAttribute('aria-disabled', String(!isEnabled));
}

export function notify(text: string, tone?: Tone): void {
  byId('notice').hidden = text === '';
  say(byId('notice-text'), text, tone);
}

export function offerDownload(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'application/wasm' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Makes tabs work by pointer and by arrow keys. Gives the function that selects one. */
export function setUpTabs(list: HTMLElement, onSelect: () => void): (tab: HTMLElement) => void {
  const tabs = Array.from(list.children) as HTMLElement[];
  const select = (chosen: HTMLElement): void => {
    for (const tab of tabs) {
      tab.setAttribute('aria-selected', String(tab === chosen));
      tab.tabIndex = tab === chosen ? 0 : -1;
      byId(tab.getAttribute('aria-controls')!).hidden = tab !== chosen;
    }
    onSelect();
  };
  tabs.forEach((tab, index) => {
    tab.onclick = () => select(tab);
    tab.onkeydown = (event) => {
      const target = { ArrowLeft: index - 1, ArrowRight: (index + 1) % tabs.length, Home: 0, End: -1 }[event.key];
      if (target === undefined) return;
      event.preventDefault();
      tabs.at(target)!.focus();
      select(tabs.at(target)!);
    };
  });
  return select;
}
