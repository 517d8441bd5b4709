/** What the names of a session stand for at present. */
import { tokensOf } from './tokens.js';

/**
 * Where a name comes from. For a capsule typed in the session, `home` is its input's
 * capsule, which must be linked to load the file.
 */
export interface Origin {
  readonly capsule: string;
  readonly home?: string;
  /** The package that the link to it named. */
  readonly from?: string;
}

/** A link's alias cannot have dots, so a dotted capsule of the session's own is spelt with `_`. */
export function aliasFor(prefix: string): string {
  return prefix.replaceAll('.', '_');
}

export class View {
  /** Values and types that need no prefix. */
  readonly names = new Map<string, Origin>();
  readonly prefixes = new Map<string, Origin>();
  /** The capsules of the inputs that have `impl`s. */
  readonly implHomes: string[] = [];

  /** The links that let `code` see what it mentions, apart from the names and prefixes that it has itself. */
  linksFor(code: string, own: ReadonlySet<string>, ownPrefixes: ReadonlySet<string>): string {
    const words = new Set(code.match(/[A-Za-z_]\w*/g));
    const homes = new Set(this.implHomes.map((home) => `link ${home} as ${home}_home`));
    const links: string[] = [];
    const link = ({ capsule, home, from }: Origin, rest: string): void => {
      if (home) homes.add(`link ${home} as ${home}_home`);
      links.push(`link ${capsule}${from === undefined ? '' : ` from ${JSON.stringify(from)}`}${rest}`);
    };
    for (const word of words) {
      const origin = own.has(word) ? undefined : this.names.get(word);
      if (origin) link(origin, ` as Input_${links.length} { ${word} }`);
    }
    for (const [prefix, origin] of this.prefixes) {
      const alias = origin.home ? aliasFor(prefix) : prefix;
      if (ownPrefixes.has(prefix) || !words.has(alias.split('.')[0])) continue;
      link(origin, alias === origin.capsule ? '' : ` as ${alias}`);
    }
    return [...homes, ...links].join('; ');
  }

  /**
   * Replaces each dotted capsule name of the session by its alias, which is as long. `more`
   * are capsules that the code declares.
   */
  withAliases(code: string, more: readonly string[]): string {
    const own = [...this.prefixes].flatMap(([prefix, { home }]) => (home ? [prefix] : []));
    const dotted = [...own, ...more].filter((name) => name.includes('.')).sort((a, b) => b.length - a.length);
    if (dotted.length === 0) return code;
    let result = '';
    for (const { kind, start, end } of tokensOf(code)) {
      const prefix = kind === 'name' && dotted.find((name) => `${code.slice(start, end)}.`.startsWith(`${name}.`));
      if (prefix) result += code.slice(result.length, start) + aliasFor(prefix);
    }
    return result + code.slice(result.length);
  }
}
