import type { Command, OptionSpec } from './command.js';
import { COMMANDS } from './commands.js';

type Row = readonly [string, string];

function section(title: string, rows: readonly Row[]): string[] {
  const width = Math.max(...rows.map(([left]) => left.length));
  const lines = rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`);
  return rows.length === 0 ? [] : ['', `${title}:`, ...lines];
}

/** More would push every option's help off the screen. A wrong value lists them all. */
const MOST_CHOICES_SHOWN = 6;

function optionRow({ name, alias, value, implied, choices, help }: OptionSpec): Row {
  const shown = choices && choices.length <= MOST_CHOICES_SHOWN ? choices.join('|') : value;
  const usage = implied === undefined ? [name, shown] : [`${name}[=${shown}]`];
  return [[alias && `${alias},`, ...usage].filter(Boolean).join(' '), help];
}

function page({ usage, description, options, examples }: Command, listings: string[], end: string[]): string {
  const lines = [
    description,
    '',
    `Usage: theta ${usage}`,
    ...listings,
    ...section('Options', options.map(optionRow)),
    ...section('Examples', examples.map(([call, effect]) => [`theta ${call}`, effect])),
    ...end,
  ];
  return `${lines.join('\n')}\n`;
}

export function commandHelp(command: Command): string {
  return page(command, [], []);
}

/** `bare` is what `theta` does without a command. */
export function mainHelp(bare: Command): string {
  const listings = section('Commands', [...COMMANDS].map(([name, { summary }]) => [name, summary]));
  return page(bare, listings, [
    '',
    '`theta COMMAND --help` tells more about a command.',
    'Exit status: 0 success, 1 rejected program, 2 wrong call, 70 run-time error.',
  ]);
}
