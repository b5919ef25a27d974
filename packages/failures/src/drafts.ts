// What the regression test of each kind of record holds. A trace's test needs its model, so a worker drafts that.
import { dirname, resolve } from 'node:path'
import {
  importPath,
  indented,
  modelDraft,
  projectPath,
  quote,
  type TestDraft,
  valueSource,
} from '@ordeal/core'
import type { DiffFailure, ModuleName, ScanFailure, TestFailure, WrittenCase } from './failure.ts'
import { localName } from './local-name.ts'
import type { RecordedFailure } from './record-file.ts'
import { HELPERS, IMPORTS } from './test-helpers.ts'
import { failureText, subjectOf } from './text.ts'

/** Where a test will be saved. Both paths are absolute. */
export interface TestTarget {
  readonly root: string
  readonly path: string
  /** The test is a replay, so it first says `GONE` if an export that it needs is missing. */
  readonly checksExports?: boolean
}

/** Starts the error of a replay whose function is no longer exported. Its call would throw, and so seem fixed. */
export const GONE = 'no longer exported: '

type Body = Pick<TestDraft, 'lines' | 'imports' | 'helpers' | 'isSlow' | 'comment'>

const STRING = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"/g
const UNWRITTEN = 'its call cannot be written down'

const isTyped = ({ path }: TestTarget): boolean => !/\.[cm]?jsx?$/.test(path)

function specifier({ module, isPackage }: ModuleName, target: TestTarget): string {
  const { root, path } = target
  return isPackage ? module : importPath(dirname(path), resolve(root, module), isTyped(target) ? 'ts' : 'js')
}

const keyOf = (name: string): string => (/^[a-z_$][\w$]*$/i.test(name) ? name : quote(name))

function pattern({ imports }: WrittenCase): string {
  const bindings = imports.map((name) =>
    localName(name) === name ? name : `${keyOf(name)}: ${localName(name)}`,
  )
  return `{ ${bindings.join(', ')} }`
}

function statementsOf({ imports, statements }: WrittenCase, { checksExports }: TestTarget): string[] {
  const check = (name: string): string =>
    `if (${localName(name)} === undefined) throw new Error(${quote(GONE + name)})`
  return [...(checksExports ? imports.map(check) : []), ...statements]
}

/** Some lines, with the helpers and imports that they use. */
function withNeeds(lines: string[]): Body {
  // Generated text is inside strings, and must not pass for a use of a name.
  const uses = (texts: string[], name: string): boolean => {
    const code = texts
      .join('\n')
      .replace(/^\s*\/[/*].*/gm, '')
      .replace(STRING, '')
    return new RegExp(`(?<![\\w$.])${name}[(.]`).test(code)
  }
  const helpers = Object.fromEntries(Object.entries(HELPERS).filter(([name]) => uses(lines, name)))
  const all = [...Object.values(helpers), ...lines]
  const imports = IMPORTS.flatMap(([from, names]) =>
    names.filter((name) => uses(all, name)).map((name) => [from, name] as const),
  )
  return { lines, helpers, imports }
}

/** The test imports for itself, so that names from different modules cannot collide. */
function scanBody(failure: ScanFailure, target: TestTarget): Body | string {
  const { written, doubt } = failure
  if (!written)
    return failure.regressionFile ? `it already has a test, in ${failure.regressionFile}` : UNWRITTEN
  const load = `const ${pattern(written)} = await import(${quote(specifier(failure, target))})`
  return {
    ...withNeeds([load, ...statementsOf(written, target)]),
    comment: doubt && `This may not be a bug: ${doubt}. Delete this test if the behaviour is intended.`,
  }
}

function diffBody({ sides: [a, b], written }: DiffFailure, target: TestTarget): Body | string {
  if (!a.source || !b.source)
    return 'one side is a program or C, and ordeal runs no command or compiler from a saved file'
  if (!written) return UNWRITTEN
  const [own = '', ...makers] = written.imports
  // A side need not have the functions that make the arguments.
  const exportsOf = (side: string, other: string, name: string): string => {
    const spreads = makers.length > 0 ? `...${other}, ...${side}` : `...${side}`
    return name === own && makers.length === 0
      ? side
      : `{ ${spreads}, ${keyOf(own)}: ${side}[${quote(name)}] }`
  }
  const type = a.source.name === own ? 'a' : 'b'
  return withNeeds([
    `const a = await import(${quote(specifier(a.source, target))})`,
    `const b = await import(${quote(specifier(b.source, target))})`,
    `const callWith = async (${pattern(written)}: Pick<typeof ${type}, ${written.imports.map(quote).join(' | ')}>) => {`,
    ...indented(statementsOf(written, target)),
    '}',
    `const expected = await callWith(${exportsOf('a', 'b', a.source.name)})`,
    `expect(await callWith(${exportsOf('b', 'a', b.source.name)})).toEqual(expected)`,
  ])
}

function planBody(
  { test, faults, rerun: { cwd, args, plan } }: TestFailure,
  { root, path }: TestTarget,
): Body {
  const fields = {
    root: projectPath(dirname(path), root) || '.',
    file: test.file,
    test: test.title,
    ...(cwd && { cwd }),
    ...(args.length > 0 && { args }),
    plan,
    ...(typeof plan !== 'string' && { sites: [...new Set(faults.map(({ site }) => site))] }),
  }
  return {
    imports: [['ordeal/test', 'replayPlan']],
    lines: [
      'await replayPlan(import.meta.url, {',
      ...Object.entries(fields).map(([key, value]) => `  ${key}: ${valueSource(value, 'js')},`),
      '})',
    ],
    isSlow: true,
  }
}

/** The regression test of a record, or why there can be none. It fails while the bug is there. */
export function draftOf(failure: RecordedFailure, target: TestTarget): TestDraft | string {
  if (failure.kind === 'suite') {
    const { suite, trace, pragmas } = failure
    const from = (module: string): string => specifier({ module, isPackage: false }, target)
    const model = { from: from(suite.file), module: from(suite.module), id: suite.id }
    return { ...modelDraft(trace, {}, isTyped(target) ? 'ts' : 'js'), model, pragmas }
  }
  const isCall = failure.kind === 'scan' || failure.kind === 'diff'
  if (isCall && !isTyped(target)) return 'its test is TypeScript, so name a .ts file'
  const body = !isCall
    ? planBody(failure, target)
    : failure.kind === 'scan'
      ? scanBody(failure, target)
      : diffBody(failure, target)
  if (typeof body === 'string') return body
  const { name } = subjectOf(failure)
  const title = `${failure.id}: ${isCall ? '' : `${name}: `}${failure.message}`
  return { ...body, name, title, callsExports: isCall, report: failureText(failure) }
}
