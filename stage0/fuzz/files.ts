/**
 * A program of several files is kept as one text, which is also a valid program by itself. So it can be shrunk, saved
 * and replayed like any other.
 */

/** A text with this line stands for one file for each capsule. Each file starts with all of the text's links. */
export const SEVERAL_FILES = '// theta fuzz: one file for each capsule\n';

/** By path, with the entry file last. A text of one file is given the path `single`. */
export function filesOf(text: string, single: string): [path: string, text: string][] {
  const [links, ...capsules] = text.split(/^(?=capsule \w)/m);
  if (!links.includes(SEVERAL_FILES) || capsules.length === 0) return [[single, text]];
  const pathOf = (capsule: string): string => `${/^capsule ([\w.]+)/.exec(capsule)![1].replaceAll('.', '/')}.th`;
  return capsules.map((capsule) => [pathOf(capsule), links + capsule]);
}
