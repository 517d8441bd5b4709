/** What may hold the large value of an update loop, and the ways to change a part and put it back. */
import type { Blocks } from './blocks.js';

/** What a container's code needs to know of its place in the chain. */
export interface Holding {
  /** Makes its names differ from those of the other levels. */
  readonly depth: number;
  readonly partType: string;
  /** The code for a part of the given size. */
  make(size: string): string;
  /** The code for a Number that depends on a part. */
  digest(part: string): string;
}

export interface Access extends Holding, Pick<Blocks, 'bind' | 'body'> {
  /** The code of the old container, which may be a path such as `grid[0].log`. */
  readonly old: string;
  /** The code for this round's index or key. */
  readonly key: string;
  /** A free name. */
  readonly part: string;
  /** The code for a part after its update. */
  change(part: string): string;
  /** The body of a function, arm or branch that gives `part` after its update. */
  changed(): string;
}

type Updates = Readonly<Record<string, (access: Access) => string>>;

export interface Container {
  type(holding: Holding): string;
  declaration?(holding: Holding): string;
  /** Only a list or a dict has a width. Its first two parts are large, and the others empty. */
  make(holding: Holding, width: string): string;
  /** A Number that depends on `whole`. */
  digest(holding: Holding): string;
  /** The index or key for a position. */
  key?(position: string): string;
  readonly updates: Updates;
  /** These visit every part, so a wide container has none of them. */
  readonly sweeps?: Updates;
}

const partAt = ({ make }: Holding): string => make('if (k < 2) n else 0');

const LIST: Container = {
  type: ({ partType }) => `List<${partType}>`,
  make: (holding, width) => `List.generate(${width}, k -> ${partAt(holding)})`,
  digest: ({ digest }) => `mix(${digest('whole[0]')}, ${digest('whole[1]')})`,
  key: (position) => position,
  updates: {
    'directly': ({ old, key, change }) => `List.set(${old}, ${key}, ${change(`${old}[${key}]`)})`,
    'by name': ({ old, key, part, change, bind }) =>
      `List.set(${old}, ${key}, ${bind(`${part}After`, change(bind(part, `${old}[${key}]`)))})`,
    'List.get': ({ old, key, part, change, body }) => {
      const putBack = body(() => `List.set(${old}, ${key}, ${change(part)})`);
      return `match List.get(${old}, ${key}) { @Some(${part}) -> ${putBack}, :none -> ${old} }`;
    },
    'List.update': ({ old, key, part, changed }) => `List.update(${old}, ${key}, ${part} -> ${changed()})`,
    'pattern': ({ old, part, change, body }) =>
      `match ${old} { [${part}, ...${part}Rest] -> ${body(() => `[${change(part)}, ...${part}Rest]`)}, [] -> [] }`,
  },
  sweeps: {
    'List.map': ({ old, part, changed }) => `List.map(${old}, ${part} -> ${changed()})`,
    'List.mapIndexed': ({ old, key, part, changed }) =>
      `List.mapIndexed(${old}, (${part}, ${part}At) -> if (${part}At != ${key}) ${part} else ${changed()})`,
    'List.zipWith': ({ old, part, changed }) => `List.zipWith(${old}, [0, 1], (${part}, _) -> ${changed()})`,
    'List.reduce': ({ old, part, change, body }) =>
      `List.reduce(${old}, [], (${part}Done, ${part}) -> ${body(() => `[...${part}Done, ${change(part)}]`)})`,
    'pattern of two': ({ old, part, change, body }) =>
      `match ${old} { [${part}Other, ${part}] -> ${body(() => `[${change(part)}, ${part}Other]`)}, _ -> [] }`,
  },
};

const dict = (keyType: string, keyOf: (position: string) => string): Container => ({
  type: ({ partType }) => `Dict<${keyType}, ${partType}>`,
  make: (holding, width) => `Dict.fromEntries(List.generate(${width}, k -> { ${keyOf('k')}, ${partAt(holding)} }))`,
  digest: ({ digest }) => `mix(${digest(`whole[${keyOf('0')}]`)}, ${digest(`whole[${keyOf('1')}]`)})`,
  key: keyOf,
  updates: {
    'directly': ({ old, key, change }) => `Dict.put(${old}, ${key}, ${change(`${old}[${key}]`)})`,
    'by name': ({ old, key, part, change, make, bind }) =>
      `Dict.put(${old}, ${key}, ${change(bind(part, `Dict.getOr(${old}, ${key}, ${make('0')})`))})`,
    'Dict.get': ({ old, key, part, change, body }) => {
      const putBack = body(() => `Dict.put(${old}, ${key}, ${change(part)})`);
      return `match Dict.get(${old}, ${key}) { @Some(${part}) -> ${putBack}, :none -> ${old} }`;
    },
    'Dict.update': ({ old, key, part, changed, make }) =>
      `Dict.update(${old}, ${key}, ${make('0')}, ${part} -> ${changed()})`,
    'spread': ({ old, key, change }) => `({ ...${old}, [${key}]: ${change(`${old}[${key}]`)} })`,
  },
  sweeps: {
    'Dict.map': ({ old, part, changed }) => `Dict.map(${old}, ${part} -> ${changed()})`,
    'Dict.mapWithKey': ({ old, key, part, changed }) =>
      `Dict.mapWithKey(${old}, (${part}At, ${part}) -> if (${part}At != ${key}) ${part} else ${changed()})`,
  },
});

const TUPLE: Container = {
  type: ({ partType }) => `Tuple<${partType}, Number>`,
  make: ({ make }) => `({ ${make('n')}, 0 })`,
  digest: ({ digest }) => `mix(${digest('whole[0]')}, whole[1])`,
  updates: {
    'directly': ({ old, change }) => `({ ${change(`${old}[0]`)}, ${old}[1] + 1 })`,
    'pattern': ({ old, part, change, bind }) => {
      bind(`{ ${part}, ${part}Count }`, old);
      return `({ ${change(part)}, ${part}Count + 1 })`;
    },
  },
};

const STRUCT: Container = {
  type: ({ depth }) => `Box${depth}`,
  declaration: ({ depth, partType }) => `struct Box${depth} { part<${partType}>, count<Number> }`,
  make: ({ depth, make }) => `@Box${depth}(${make('n')}, 0)`,
  digest: ({ digest }) => `mix(${digest('whole.part')}, whole.count)`,
  updates: {
    'directly': ({ depth, old, change }) => `@Box${depth}(${change(`${old}.part`)}, ${old}.count + 1)`,
    'spread': ({ depth, old, change }) => `@Box${depth} { ...${old}, part: ${change(`${old}.part`)} }`,
    'by name': ({ depth, old, part, change, bind }) =>
      `@Box${depth} { ...${old}, part: ${bind(part, change(`${old}.part`))} }`,
    'pattern': ({ depth, old, part, change, bind }) => {
      bind(`@Box${depth}(${part}, ${part}Count)`, old);
      return `@Box${depth}(${change(part)}, ${part}Count + 1)`;
    },
  },
};

const OPTION: Container = {
  type: ({ partType }) => `Option<${partType}>`,
  make: ({ make }) => `@Some(${make('n')})`,
  digest: ({ digest }) => digest('Option.unwrap(whole)'),
  updates: {
    'pattern': ({ old, part, change, body }) =>
      `match ${old} { @Some(${part}) -> ${body(() => `@Some(${change(part)})`)}, :none -> :none }`,
    'Option.map': ({ old, part, changed }) => `Option.map(${old}, ${part} -> ${changed()})`,
  },
};

/** The simplest comes first, as does each one's simplest update. */
export const CONTAINERS: Readonly<Record<string, Container>> = {
  'struct': STRUCT,
  'tuple': TUPLE,
  'list': LIST,
  'dict': dict('Number', (position) => position),
  'dict by text': dict('String', (position) => `show(${position})`),
  'dict by tuple': dict('Tuple<Number, Number>', (position) => `({ ${position}, 7 })`),
  'option': OPTION,
};
