/** The anchors of a page's headings as GitHub makes them, so that links work there and in the built manual. */
export function anchorsOf(headings: readonly string[]): string[] {
  const plain = headings.map((heading) => heading.toLowerCase().replace(/[^\w\- ]/g, '').replaceAll(' ', '-'));
  return plain.map((anchor, i) => {
    const earlier = plain.slice(0, i).filter((each) => each === anchor).length;
    return earlier > 0 ? `${anchor}-${earlier}` : anchor;
  });
}
