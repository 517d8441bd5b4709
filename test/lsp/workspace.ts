/** A small workspace of several programs, and a server on it for the test file that imports this. */
import type * as Lsp from 'vscode-languageserver-protocol';
import { serving } from './serving.js';

export const SHAPES = `link Units

/// Flat things.
capsule Geo.Shapes {
  /// A place on the plane.
  struct Point {
    /// To the right.
    x<Number>
    y<Number> = 0
  }
  struct Circle { centre<Point>, radius<Number> }
  struct Square { centre<Point>, side<Number> }
  type Shape = Variadic<Circle, Square>
  enum Side { :LEFT :RIGHT }

  /// How much it covers.
  /// In square units.
  area<Number> = (shape<Shape>) -> match shape {
    @Circle { radius } -> Math.PI * radius ** 2
    @Square { side: length } -> length * length * Units.scale
  }
  left = (shape<Shape>) -> shape.centre.x
  priv secret = 1
}
`;
export const MAIN = `link Geo.Shapes as Shapes { Point, area }
link Units

capsule Main {
  shift = (point<Point>, by<Units>) -> {
    { x, y } = point
    @Point { x, y: y + by.count }
  }
  main = () -> {
    circle = @Shapes.Circle(@Point(1), 2)
    sizes = [circle] => List.map(each -> area(each) + each.radius)
    show({ sizes, Shapes.area(circle), Shapes.Side.LEFT })
  }
}
`;
export const UNITS =
  'capsule Units {\n  struct Units { count<Number> }\n  scale = 1\n  extern now<Function<Number>>\n}\n';
export const OTHER = 'link Geo.Shapes { * }\ncapsule Main { main = () -> show(area(@Square(@Point { x: 1 }, 2))) }\n';
const STRANGER = 'capsule Main {\n  struct Point { x<Number> }\n  area = 1\n  main = () -> @Point(area).x\n}\n';

export const [main, shapes, units, other] = ['app/Main.th', 'app/Geo/Shapes.th', 'app/Units.th', 'app/Other.th'];
export const scratch = 'app/Scratch.th';
export const client = serving({
  [main]: MAIN, [shapes]: SHAPES, [units]: UNITS, [other]: OTHER, 'elsewhere/Main.th': STRANGER,
});

export const inMain = (body: string): string =>
  `link Geo.Shapes as Shapes { Point, Shape }\ncapsule Main {\n  ${body}\n}\n`;
export const firstLines = (found: Lsp.Diagnostic[]): string[] =>
  found.map(({ message }) => message.split('\n')[0]);

export async function hover(file: string, spot: string): Promise<string | undefined> {
  const found = await client.ask<Lsp.Hover | null>('hover', file, spot);
  return (found?.contents as Lsp.MarkupContent | undefined)?.value
    .replace(/```(theta\n)?/g, '')
    .replace(/\n+/g, '\n')
    .trim();
}

export async function complete(text: string): Promise<Lsp.CompletionItem[]> {
  await client.type(scratch, text.replace('‸', ''));
  return client.ask('completion', scratch, text);
}
