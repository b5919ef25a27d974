import { dirname } from 'node:path'
import { compilerOptions, readProject } from '@ordeal/signatures'
import type TS from 'typescript-6'

const MAX_PASSES = 8

/** What the checker has parsed. Calls between which no file changes may share it. */
export type ParsedFiles = Map<string, TS.SourceFile | undefined>

/** An insertion into the text. */
type Edit = [offset: number, text: string]

function editFor(ts: typeof TS, file: TS.SourceFile, { start = 0, code }: TS.Diagnostic): Edit {
  const chain: TS.Node[] = []
  for (
    let node: TS.Node | undefined = file;
    node;
    node = node.forEachChild((child) => (child.pos <= start && start < child.end ? child : undefined))
  )
    chain.push(node)
  const statement = chain.findLastIndex((node) => ts.isStatement(node))
  const argument = chain.slice(statement).findLast((node, index, nodes) => {
    const call = nodes[index - 1]
    return (
      call &&
      (ts.isCallExpression(call) || ts.isNewExpression(call)) &&
      call.arguments?.includes(node as TS.Expression)
    )
  })
  // "Not assignable" and "no overload": a brand, a string enum, or a type parameter taken as its constraint.
  const isMismatch = [2322, 2345, 2353, 2739, 2740, 2741, 2769].includes(code)
  if (
    argument &&
    isMismatch &&
    !ts.isAsExpression(argument) &&
    !ts.isArrowFunction(argument) &&
    !ts.isSpreadElement(argument)
  )
    return [argument.end, ' as never']
  const { line } = file.getLineAndCharacterOfPosition(start)
  const offset = file.getPositionOfLineAndCharacter(line, 0)
  return [
    offset,
    `${/^ */.exec(file.text.slice(offset))?.[0]}// @ts-ignore The scan made this exact call, which may not type-check.\n`,
  ]
}

/** Has the project's type check accept the lines of a generated file that are not in its earlier text. */
export async function satisfyChecker(
  path: string,
  text: string,
  earlier: string,
  root: string,
  parsed: ParsedFiles = new Map(),
): Promise<string> {
  const ts = (await import('typescript-6')).default
  const { own, ambient } = readProject(
    ts,
    ts.findConfigFile(dirname(path), ts.sys.fileExists),
    ts.sys.readFile,
  )
  const options = { ...compilerOptions(ts, own, root), strict: own.strict ?? true, skipLibCheck: true }
  const host = ts.createCompilerHost(options)
  const name = path.replaceAll('\\', '/')
  const { getSourceFile } = host
  let current = text
  host.getSourceFile = (file, language) => {
    if (file === name) return ts.createSourceFile(file, current, language, true)
    if (!parsed.has(file)) parsed.set(file, getSourceFile(file, language))
    return parsed.get(file)
  }
  const known = new Set(earlier.split(/\r?\n/))
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const program = ts.createProgram([name, ...ambient], options, host)
    const file = program.getSourceFile(name) as TS.SourceFile
    const lines = current.split(/\r?\n/)
    const isNew = ({ start = 0 }: TS.Diagnostic): boolean =>
      !known.has(lines[file.getLineAndCharacterOfPosition(start).line] ?? '')
    const edits = new Map(
      program
        .getSemanticDiagnostics(file)
        .filter(isNew)
        .map((problem) => editFor(ts, file, problem)),
    )
    if (edits.size === 0) break
    for (const [offset, added] of [...edits].sort((a, b) => b[0] - a[0]))
      current = current.slice(0, offset) + added + current.slice(offset)
  }
  return current
}
