/** The files of a new project, by path. */
export const NEW_PROJECT: Readonly<Record<string, string>> = {
  'Main.th': `link Greeting

capsule Main {
  main = () -> IO.println(Greeting.greet(System.args()))
}
`,
  'Greeting.th': `capsule Greeting {
  /// Greets those who are named, or else everyone.
  greet<String> = (names<List<String>>) -> match names {
    [] -> 'Hello, world!'
    _ -> \`Hello, \${String.join(names, ' and ')}!\`
  }
}
`,
  'test/GreetingTest.th': `link Greeting { greet }

capsule GreetingTest {
  testGreetsEveryone = () -> Test.equal(greet([]), 'Hello, world!')
  testGreetsByName = () -> Test.equal(greet(['Ada', 'Alan']), 'Hello, Ada and Alan!')
}
`,
  '.gitignore': '*.wasm\n*.wasm.map\ncoverage/\n',
};
