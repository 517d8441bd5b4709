/** The files of a new project, by path. */
type Template = Readonly<Record<string, string>>;

const IGNORED = '*.wasm\n*.wasm.map\n*.tgz\ncoverage/\n/doc/\nnode_modules/\n';

/** The nearest thing to a folder's name that npm takes for a package's. */
function packageName(folderName: string): string {
  const plain = folderName.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  return (plain.match(/[a-z0-9]+(?:[._][a-z0-9]+)*/g) ?? ['project']).join('-');
}

/** `theta-text-tools` gives `TextTools`. The name must not hide one of the `standard` capsules from its users. */
function capsuleName(name: string, standard: readonly string[]): string {
  const words = name.replace(/^theta-/, '').split(/[^a-z0-9]/);
  const joined = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
  return /^\d/.test(joined) || ['Theta', ...standard].includes(joined) ? `My${joined}` : joined;
}

const manifest = (fields: object): string => `${JSON.stringify(fields, undefined, 2)}\n`;

const greeting = (capsule: string, example = ''): string => `capsule ${capsule} {
  /// Greets those who are named, or else everyone.${example}
  greet<String> = (names<List<String>>) -> match names {
    [] -> 'Hello, world!'
    _ -> \`Hello, \${String.join(names, ' and ')}!\`
  }
}
`;

const tests = (capsule: string): string => `link ${capsule} { greet }

capsule ${capsule}Test {
  testGreetsEveryone = () -> Test.equal(greet([]), 'Hello, world!')
  testGreetsByName = () -> Test.equal(greet(['Ada', 'Alan']), 'Hello, Ada and Alan!')
}
`;

export function newProgram(folderName: string): Template {
  return {
    'package.json': manifest({ name: packageName(folderName), private: true, theta: { main: 'Main.th' } }),
    'Main.th': `link Greeting

capsule Main {
  main = () -> IO.println(Greeting.greet(System.args()))
}
`,
    'Greeting.th': greeting('Greeting'),
    'test/GreetingTest.th': tests('Greeting'),
    '.gitignore': IGNORED,
  };
}

/** A package that `npm publish` takes as it is. */
export function newLibrary(folderName: string, standardCapsules: readonly string[]): Template {
  const name = packageName(folderName);
  const capsule = capsuleName(name, standardCapsules);
  const main = `src/${capsule}.th`;
  const theta = { source: 'src', main, exports: [capsule] };
  return {
    'package.json': manifest({ name, version: '0.1.0', keywords: ['theta'], files: ['src/**/*.th'], theta }),
    'README.md': `# ${name}

A library for Theta. Add it to a project with \`npm install ${name}\`, and link it:

\`\`\`theta
link ${capsule}

capsule Main {
  main = () -> ${capsule}.greet(['Ada'])
}
\`\`\`
`,
    [main]: greeting(capsule, `\n  /// \`${capsule}.greet(['Ada'])\` is \`'Hello, Ada!'\``),
    [`test/${capsule}Test.th`]: tests(capsule),
    '.gitignore': IGNORED,
  };
}
