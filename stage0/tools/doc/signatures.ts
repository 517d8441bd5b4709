/** Writes declarations without their bodies. */
import { dotted } from '../../interpreter/linking/names.js';
import { definesOperator } from '../../syntax/signs.js';
import type * as Tree from '../../syntax/tree.js';
import { tokensOf } from '../repl/tokens.js';
import type { Code, Fragment } from './model.js';

export type Declaration = Exclude<Tree.Member, Tree.Link> | Tree.MethodDeclaration;

export const plain = (text: string): Fragment => ({ text });
export const keyword = (text: string): Code => [{ text, role: 'keyword' }, plain(' ')];

export function joined(items: readonly Code[], separator: Fragment = plain(', ')): Code {
  return items.flatMap((item, index) => (index === 0 ? item : [separator, ...item]));
}

/** Items between brackets, which take a line each if the signature is long. */
function listed(open: string, items: readonly Code[], close: string, padding = ''): Code {
  if (items.length === 0) return [plain(open + close)];
  const inside = joined(items, { text: ', ', broken: ',\n  ' });
  return [{ text: open + padding, broken: `${open}\n  ` }, ...inside, { text: padding + close, broken: `,\n${close}` }];
}

const angled = (items: readonly Code[]): Code => (items.length === 0 ? [] : [plain('<'), ...joined(items), plain('>')]);

export class Signatures {
  /** `text` is that of the declarations' file, and `named` says what a type's name means there. */
  constructor(private readonly text: string, private readonly named: (path: readonly Tree.Name[]) => Fragment) {}

  /** `inferred` stands for the annotation of a binding that has none. */
  of(node: Declaration, inferred?: Code): Code {
    const name: Fragment = { text: node.name.text, role: 'name' };
    const generic = (parameters: readonly Tree.Name[]): Code =>
      [name, ...angled(parameters.map(({ text }) => [{ text, role: 'type' }]))];
    switch (node.kind) {
      case 'StructDeclaration': {
        const head = [...keyword('struct'), ...generic(node.parameters)];
        if (node.opaque) return [...keyword('opaque'), ...head];
        return [...head, ...listed(' {', node.fields.map((field) => this.field(field)), '}', ' ')];
      }
      case 'EnumDeclaration':
        return [...keyword('enum'), name, ...listed(' {', node.members.map(({ text }) => this.symbol(text)), '}', ' ')];
      case 'AliasDeclaration':
        return [...keyword('type'), ...generic(node.parameters), plain(' = '), ...this.target(node.target)];
      case 'TraitDeclaration':
        return [...keyword('trait'), ...generic(node.parameters), ...this.where(node)];
      case 'ImplDeclaration':
        return [...keyword('impl'), ...this.type(node.head), ...this.where(node)];
      case 'ExternDeclaration':
        return [...keyword('extern'), name, ...this.annotation(node.annotation)];
      case 'MethodDeclaration':
        return [name, ...this.annotation(node.annotation)];
      case 'Binding': {
        const type = inferred && !node.annotation ? angled([inferred]) : this.annotation(node.annotation);
        const head = [...(definesOperator(node) ? keyword('operator') : []), name, ...type];
        if (node.value.kind !== 'Lambda') return head;
        const parameters = node.value.parameters.map((parameter) => this.pattern(parameter));
        return [...head, ...listed(' = (', parameters, ')'), ...this.where(node.value)];
      }
    }
  }

  field(node: Tree.FieldDeclaration): Code {
    const initial = node.default ? [plain(` = ${this.source(node.default)}`)] : [];
    return [plain(node.name.text), ...this.annotation(node.annotation), ...initial];
  }

  symbol(name: string): Code {
    return [{ text: `:${name}`, role: 'symbol' }];
  }

  private type(syntax: Tree.TypeSyntax): Code {
    if (syntax.kind === 'SymbolLiteral') return this.symbol(syntax.name);
    return [this.named(syntax.path), ...angled(syntax.arguments.map((each) => this.type(each)))];
  }

  private target(syntax: Tree.TypeSyntax): Code {
    if (syntax.kind === 'SymbolLiteral' || dotted(syntax.path) !== 'Variadic') return this.type(syntax);
    return [this.named(syntax.path), ...listed('<', syntax.arguments.map((each) => this.type(each)), '>')];
  }

  private annotation(syntax: Tree.TypeSyntax | null): Code {
    return syntax ? angled([this.type(syntax)]) : [];
  }

  private where({ requirements }: { requirements: readonly Tree.NamedType[] }): Code {
    if (requirements.length === 0) return [];
    return [plain(' '), ...keyword('where'), ...joined(requirements.map((each) => this.type(each)))];
  }

  /** One that takes an opaque struct apart shows only its type. */
  private pattern(node: Tree.Pattern): Code {
    switch (node.kind) {
      case 'NamePattern':
        return [plain(node.name.text), ...this.annotation(node.annotation)];
      case 'AnnotatedPattern': {
        const type = this.annotation(node.annotation);
        const name = node.pattern.kind === 'AsPattern' ? node.pattern.name.text : '_';
        return [plain(type.some(({ isOpaque }) => isOpaque) ? name : this.source(node.pattern)), ...type];
      }
      case 'AsPattern':
        return [...this.pattern(node.pattern), plain(' '), ...keyword('as'), plain(node.name.text)];
      case 'StructPattern':
      case 'StructCallPattern': {
        const type = this.named(node.path);
        if (type.isOpaque) return [plain('_'), ...angled([[type]])];
        return [plain('@'), type, plain(this.source(node).slice(1 + type.text.length))];
      }
      default:
        return [plain(this.source(node))];
    }
  }

  /** On one line, and without comments. */
  private source({ at }: { at: Tree.Span }): string {
    const code = this.text.slice(at.start, at.end);
    const comments = tokensOf(code).filter(({ kind }) => kind === 'comment');
    const bare = comments.reduceRight((rest, { start, end }) => rest.slice(0, start) + rest.slice(end), code);
    return bare.split('\n').map((line) => line.trim()).filter(Boolean).join(' ');
  }
}
