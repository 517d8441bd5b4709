import type { Command, OptionSpec } from './command.js';
import { COMMANDS } from './commands.js';

type Row = readonly [string, string];

function section(title: string, rows: readonly Row[]): string[] {
  const width = Math.max(...rows.map(([left]) => left.length));
  const lines = rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`);
  return rows.length === 0 ? [] : ['', `${title}:`, ...lines];
}

function optionRow({ name, alias, value, choices, help }: OptionSpec): Row {
  return [[alias && `${alias},`, name, choices?.join('|') ?? value].filter(Boolean).join(' '), help];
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
