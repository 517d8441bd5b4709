/** The protocol's icons for the kinds of thing that stage1 names. */
import * as Lsp from 'vscode-languageserver';

const { CompletionItemKind: Item, SymbolKind: Section } = Lsp;

export const KINDS: Readonly<Record<string, readonly [Lsp.CompletionItemKind, Lsp.SymbolKind]>> = {
  local: [Item.Variable, Section.Variable],
  value: [Item.Constant, Section.Constant],
  function: [Item.Function, Section.Function],
  extern: [Item.Function, Section.Function],
  struct: [Item.Struct, Section.Struct],
  trait: [Item.Interface, Section.Interface],
  impl: [Item.Class, Section.Object],
  alias: [Item.Interface, Section.Interface],
  enum: [Item.Enum, Section.Enum],
  case: [Item.EnumMember, Section.EnumMember],
  field: [Item.Field, Section.Field],
  capsule: [Item.Module, Section.Module],
  prefix: [Item.Module, Section.Module],
  keyword: [Item.Keyword, Section.Key],
};
