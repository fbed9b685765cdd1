// The types, as a project that has installed the package sees them. Of the programs in test/declarations, those in
// released/ compiled against an earlier release, so none of them may be changed to make it pass.
const { cpSync, readdirSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const ts = require('typescript');
const primhash = require('../..');
const { ROOT, scratchFolder } = require('../support/process');

const project = scratchFolder();
const installed = (...names) => project('node_modules', 'primhash', ...names);

cpSync(join(ROOT, 'test', 'declarations'), project(), { recursive: true });
for (const name of ['package.json', 'dist']) cpSync(join(ROOT, name), installed(name), { recursive: true });
cpSync(join(ROOT, 'node_modules', 'keyv'), project('node_modules', 'keyv'), { recursive: true });

const programsIn = (...folders) =>
  folders.flatMap((folder) =>
    readdirSync(project(folder))
      .filter((name) => /\.m?ts$/.test(name))
      .map((name) => project(folder, name)),
  );
const EVERYWHERE = programsIn('.', 'released');

/** The type-checking options that `tsc --init` writes. */
const INIT = {
  module: 'nodenext',
  target: 'esnext',
  types: [],
  strict: true,
  declaration: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  isolatedModules: true,
  skipLibCheck: true,
};

const parsed = new Map();

function compile(files, changes) {
  const { options } = ts.convertCompilerOptionsFromJson({ ...INIT, ...changes }, project());
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) => {
    if (!parsed.has(name)) parsed.set(name, getSourceFile(name, ...rest));
    return parsed.get(name);
  };
  return ts.createProgram(files, options, host);
}

const errorsOf = (program) =>
  ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost({})).replaceAll(project(), '');

function write(name, lines) {
  writeFileSync(project(name), ["import * as p from 'primhash';", ...lines].join('\n'));
  return project(name);
}

const BARE = { lib: ['es2022'] };

test.each([
  ['the defaults of tsc --init', [...EVERYWHERE, ...programsIn('hosted', 'esnext', 'keyv')], {}],
  ['ES2022 alone, checking the declarations too', EVERYWHERE, { ...BARE, skipLibCheck: false }],
  [
    'ES2022 and @types/node',
    programsIn('hosted'),
    { ...BARE, types: ['node'], typeRoots: [join(ROOT, 'node_modules', '@types')] },
  ],
])('the programs compile under %s', (_, files, options) => {
  expect(errorsOf(compile(files, options))).toBe('');
});

test('every class is a type and a value, and takes the arguments that it always has', () => {
  const names = Object.keys(primhash).filter((name) => /Hash(Set|Map)$/.test(name));
  const uses = names.map((name) => {
    const element = name.includes('Object') ? ['Date'] : [];
    const lists = name.endsWith('Map') ? [element, [...element, 'never']] : [element];
    const types = lists.map((list) => `p.${name}${list.length > 0 ? `<${list}>` : ''}`);
    return `export type ${name} = [typeof p.${name}, ${types}];`;
  });
  expect(names.length).toBeGreaterThanOrEqual(216);
  expect(errorsOf(compile([write('classes.ts', uses)], BARE))).toBe('');
});

describe('what the compiler prints', () => {
  const CASES = [
    ['new p.IntHashSet()', 'IntHashSet'],
    ['new p.LongChainedHashSet().union(new Set([1]))', 'LongChainedHashSet'],
    ['new p.IntIntHashMap().set(1, 2).clone()', 'IntIntHashMap<undefined>'],
    ['new p.IntIntHashMap({ noEntryValue: 0 })', 'IntIntHashMap<never>'],
    ['p.IntIntChainedHashMap.fromArrays([1], [2])', 'IntIntChainedHashMap<undefined>'],
    ['p.IntIntHashMap.load("file")', 'Promise<IntIntHashMap<undefined>>'],
    ['p.IntHashSet.synchronized({ capacity: 8 })', 'Synchronized<IntHashSet>'],
    ['new p.IntObjectHashMap<Date>()', 'IntObjectHashMap<Date, undefined, ObjectKind<Date>>'],
    ['p.ObjectIntHashMap.fromArrays([new Date()], [1])', 'ObjectIntHashMap<Date, undefined, Int>'],
    ['new p.IntLongHashMap().asUnmodifiable()', 'UnmodifiableMap<Int, Long, undefined>'],
    ['new p.IntLongHashMap().keySet()', 'KeySet<Int>'],
    ['p.IntHashSet.adapt(new Set())', 'Adapted<HashSet<Int>>'],
    ['new p.LongStringHashMap().set(1, "a").clone()', 'LongStringHashMap<undefined>'],
    ['new p.IntStringLinkedHashMap({ noEntryValue: "" })', 'IntStringLinkedHashMap<never>'],
    ['p.StringBinaryHashMap.load("file")', 'Promise<StringBinaryHashMap<undefined>>'],
    ['p.StringBinaryHashMap', 'StringBinaryHashMapConstructor'],
    ['p.IntIntHashMap', 'IntIntHashMapConstructor'],
    ['p.ObjectIntCustomHashMap', 'ObjectIntCustomHashMapConstructor'],
  ];

  test('an error names the class', () => {
    const lines = CASES.map(([expression]) => `${expression}.misspelt;`);
    const errors = errorsOf(compile([write('errors.ts', lines)], BARE));
    expect(Array.from(errors.matchAll(/does not exist on type '(.*)'/g), ([, type]) => type)).toEqual(
      CASES.map(([, type]) => type),
    );
  });

  test.each(['ts', 'mts'])('so do the declarations emitted for a .%s file', (extension) => {
    const lines = CASES.map(([expression], i) => `export const x${i} = ${expression};`);
    const program = compile([write(`emitted.${extension}`, lines)], { ...BARE, emitDeclarationOnly: true });
    expect(errorsOf(program)).toBe('');
    let text;
    program.emit(undefined, (_, written) => (text = written));
    const unqualified = Array.from(text.matchAll(/const x\d+: (.*);/g), ([, type]) => type.replace(/\w+\./g, ''));
    expect(unqualified).toEqual(CASES.map(([, type]) => type));
  });
});

describe('the published declarations', () => {
  const entry = installed('dist', 'types', 'index.d.ts');
  const program = compile([entry], BARE);
  const published = program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file));

  function findNodes(matches) {
    const found = [];
    for (const file of published) {
      const visit = (node) => {
        if (matches(node, file)) found.push(`${file.fileName}: ${node.getText(file)}`);
        ts.forEachChild(node, visit);
      };
      visit(file);
    }
    return found;
  }

  test('export no type that the programs do not use, so none by accident', () => {
    const checker = program.getTypeChecker();
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
    const names = exported.map(({ name }) => name);
    const used = new Set(EVERYWHERE.flatMap((file) => readFileSync(file, 'utf8').match(/(?<=\bp\.)\w+/g) ?? []));
    expect(names).toEqual(expect.arrayContaining(Object.keys(primhash)));
    expect(names.filter((name) => !(name in primhash) && !used.has(name))).toEqual([]);
  });

  test('have no any', () => {
    expect(findNodes((node) => node.kind === ts.SyntaxKind.AnyKeyword)).toEqual([]);
  });

  test('have a doc comment on every member', () => {
    const isMember = (node) => ts.isClassElement(node) || ts.isTypeElement(node);
    const undocumented = (node, file) =>
      isMember(node) && !/^\s*(\/\*\*|private |protected )/.test(node.getFullText(file));
    expect(
      findNodes((node, file) =>
        node.members?.some((member) => !ts.isTypeLiteralNode(node) && undocumented(member, file)),
      ),
    ).toEqual([]);
  });
});
