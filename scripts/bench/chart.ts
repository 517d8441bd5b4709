/** Draws the races side by side, with a band for each suite. Each workload's bars are scaled to its slowest peer. */
import { type Race, titleOf } from './race.js';

const COLOURS = ['#d1495b', '#00798c', '#edae49', '#8d96a3'];
const PANEL_WIDTH = 470;
const LABEL_WIDTH = 125;
const LONGEST_BAR = 275;
const BAR_HEIGHT = 11;
const ROW_HEIGHT = 54;
const TOP = 64;

function text(x: number, y: number, content: string, attributes = ''): string {
  return `<text x="${x}" y="${y}"${attributes}>${content}</text>`;
}

function bar(x: number, y: number, width: number, peer: number): string {
  return `<rect x="${x}" y="${y}" width="${width}" height="${BAR_HEIGHT - 1}" fill="${COLOURS[peer]}"/>`;
}

function panel(race: Race, index: number): string[] {
  const { peers, rows } = race;
  const left = index * PANEL_WIDTH + 12;
  const legend = peers.flatMap(({ title }, peer) => {
    const x = left + peers.slice(0, peer).reduce((width, before) => width + 7 * before.title.length + 28, 0);
    return [bar(x, 37, 10, peer), text(x + 14, 46, title)];
  });
  const bars = rows.flatMap(({ workload, scores }, row) => {
    const middle = TOP + row * ROW_HEIGHT + 2 * BAR_HEIGHT;
    const slowest = Math.max(...scores.map(({ ms }) => ms));
    return [text(left, middle + 4, workload.name), ...scores.flatMap(({ ms }, peer) => {
      const [x, y] = [left + LABEL_WIDTH, middle + (peer - peers.length / 2) * BAR_HEIGHT];
      const width = Math.ceil((LONGEST_BAR * ms) / slowest);
      return [bar(x, y, width, peer), text(x + width + 4, y + 9, `${ms.toFixed(0)} ms`, ' font-size="10"')];
    })];
  });
  return [text(left, 22, `${titleOf(race)}; shorter is faster`, ' font-weight="bold"'), ...legend, ...bars];
}

export function chart(races: readonly Race[]): string {
  const suites = [...new Set(races.map(({ suite }) => suite))];
  const bands = suites.map((name) => races.filter(({ suite }) => suite === name));
  const topOf = (band: number): number =>
    bands.slice(0, band).reduce((top, [{ rows }]) => top + TOP + rows.length * ROW_HEIGHT, 0);
  const columns = Math.max(...bands.map(({ length }) => length));
  const size = `width="${columns * PANEL_WIDTH}" height="${topOf(bands.length)}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12" fill="#222">`,
    `<rect ${size} fill="#fff"/>`,
    ...bands.flatMap((band, i) => [`<g transform="translate(0 ${topOf(i)})">`, ...band.flatMap(panel), '</g>']),
    '</svg>\n',
  ].join('\n');
}
