/** Markup in which text is escaped unless it is marked as markup already. */
export class Html {
  constructor(readonly markup: string) {}
}

type Content = Html | string | false | undefined | readonly Content[];

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (typeof content === 'string') return content.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return content ? content.map(markupOf).join('') : '';
}

export function html(parts: TemplateStringsArray, ...holes: readonly Content[]): Html {
  return new Html(parts.map((part, index) => part + markupOf(holes[index])).join(''));
}
