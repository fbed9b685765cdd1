const { readdirSync } = require('node:fs');
const { join, relative, sep } = require('node:path');
const ts = require('typescript');
const { ROOT } = require('../support/process');

const folder = join(ROOT, 'test', 'declarations');
const types = join(ROOT, 'dist', 'types');

const compile = (files, lib = 'es2022') =>
  ts.createProgram(files, {
    strict: true,
    noEmit: true,
    module: ts.ModuleKind.Node16,
    lib: [`lib.${lib}.d.ts`, 'lib.dom.d.ts'],
    types: [],
  });

/** The declaration files that a user's compiler reads. */
const published = compile([join(types, 'index.d.ts')])
  .getSourceFiles()
  .map((file) => ({ name: relative(types, file.fileName).replaceAll(sep, '/'), file }))
  .filter(({ name }) => !name.startsWith('..'))
  .sort((a, b) => (a.name < b.name ? -1 : 1));

function findNodes(matches) {
  const found = [];
  for (const { name, file } of published) {
    const visit = (node) => {
      if (matches(node, file)) found.push(`${name}: ${node.getText(file)}`);
      ts.forEachChild(node, visit);
    };
    visit(file);
  }
  return found;
}

test.each(['es2022', 'esnext'])('the programs in test/declarations compile under the %s library', (lib) => {
  const files = readdirSync(folder).map((name) => join(folder, name));
  const errors = ts.getPreEmitDiagnostics(compile(files, lib));
  expect(ts.formatDiagnostics(errors, ts.createCompilerHost({}))).toBe('');
});

test('no public type is any', () => {
  expect(findNodes((node) => node.kind === ts.SyntaxKind.AnyKeyword)).toEqual([]);
});

test('every public member has a doc comment', () => {
  const isMember = (node) => ts.isClassElement(node) || ts.isTypeElement(node);
  const undocumented = (node, file) =>
    isMember(node) && !/^\s*(\/\*\*|private |protected )/.test(node.getFullText(file));
  expect(
    findNodes((node, file) =>
      node.members?.some((member) => !ts.isTypeLiteralNode(node) && undocumented(member, file)),
    ),
  ).toEqual([]);
});

// After a deliberate change that breaks no program: npx jest declarations -u
test('the declarations match the record', () => {
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  expect(published.map(({ name, file }) => `// ${name}\n${printer.printFile(file)}`).join('')).toMatchSnapshot();
});
