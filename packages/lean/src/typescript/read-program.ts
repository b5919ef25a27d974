import ts from 'typescript-6'
import { functionsFrom } from '../ir/flow.ts'
import type { IrProgram } from '../ir/program.ts'
import { type IrType, UNIT } from '../ir/types.ts'
import { allExpressions } from '../ir/walk.ts'
import type { Hole } from '../translation.ts'
import { parametersOf } from './bodies.ts'
import { standIn } from './callbacks.ts'
import { readExpression } from './expressions.ts'
import type { FunctionNode, TranslationSession } from './frame.ts'
import { instanceOf } from './functions.ts'
import { join } from './join.ts'
import { loadModule } from './load-module.ts'
import { type Generics, readType } from './read-type.ts'
import { checkSharing } from './sharing.ts'
import { readStatements } from './statements.ts'
import { descendants, functionOf, unaliased } from './syntax.ts'
import { described, holeOf, placeIn, SettledTranslation, Unsupported, unsupported } from './unsupported.ts'

const MAX_NODES = 5000
const MAX_NESTING = 100
const MAX_EXPRESSIONS = 20_000
const MAX_HOLES = 10

/** What the type parameters of the function that was asked for stand for, and each `any` and `unknown`. */
function genericsOf(checker: ts.TypeChecker, settled: Map<string, IrType>): Generics {
  let unknowns = 0
  const resolved = (type: IrType): IrType => {
    const known = type.kind === 'variable' ? settled.get(type.name) : undefined
    return known ? resolved(known) : type
  }
  const generics: Generics = (type) => {
    if (!type.isTypeParameter()) return resolved({ kind: 'variable', name: `unknown ${++unknowns}` })
    const bound = checker.getBaseConstraintOfType(type)
    const isOpen = !bound || bound === type || bound.flags & (ts.TypeFlags.Unknown | ts.TypeFlags.Any)
    const isPrimitives =
      bound?.isUnion() &&
      bound.types.some(({ flags }) => flags & ts.TypeFlags.Number) &&
      bound.types.some(({ flags }) => flags & ts.TypeFlags.String)
    if (isOpen || isPrimitives) return resolved({ kind: 'variable', name: type.symbol.name })
    return readType(checker, bound, (inner) =>
      inner.isTypeParameter()
        ? generics(inner)
        : resolved({ kind: 'variable', name: `within ${type.symbol.name}` }),
    )
  }
  return generics
}

function parameterTypes(checker: ts.TypeChecker, node: FunctionNode, generics: Generics): IrType[] {
  return parametersOf(node).map((parameter) => {
    try {
      const written = parameter.type
        ? checker.getTypeFromTypeNode(parameter.type)
        : checker.getTypeAtLocation(parameter)
      const type = readType(checker, written, generics)
      if (parameter.dotDotDotToken && type.kind !== 'list')
        unsupported('type', 'A rest parameter that is not an array has no translation.')
      return parameter.initializer || parameter.questionToken ? join(type, UNIT) : type
    } catch (error) {
      if (error instanceof Unsupported) error.node ??= parameter
      throw error
    }
  })
}

function checkSize(node: ts.Node): void {
  const all = descendants(node)
  const depths = new Map([[node.parent, 0]])
  for (const one of all) depths.set(one, (depths.get(one.parent) ?? 0) + 1)
  if (all.length > MAX_NODES || [...depths.values()].some((depth) => depth > MAX_NESTING))
    unsupported(
      'size',
      `The function has more than ${MAX_NODES} nodes of syntax, or nests them more than ${MAX_NESTING} deep.`,
    )
}

function readWith(
  checker: ts.TypeChecker,
  node: FunctionNode,
  settled: Map<string, IrType>,
): IrProgram | Hole[] {
  checkSize(node)
  const session: TranslationSession = {
    checker,
    instances: new Map(),
    open: [],
    notes: new Set(),
    value: readExpression,
    statements: readStatements,
    standIn,
  }
  const types = parameterTypes(checker, node, genericsOf(checker, settled))
  const { ir, changed, holes } = instanceOf(session, node, { types, captured: [] })
  if (holes.length > 0)
    return [...new Map(holes.map((hole) => [`${hole.file}:${hole.line}`, hole] as const).reverse()).values()]
      .sort((a, b) => holes.indexOf(a) - holes.indexOf(b))
      .slice(0, MAX_HOLES)
  if (functionsFrom(ir).reduce((sum, one) => sum + allExpressions(one.body).length, 0) > MAX_EXPRESSIONS)
    unsupported('size', `The model would have more than ${MAX_EXPRESSIONS} expressions.`)
  checkSharing(
    ir,
    [...session.instances.values()].flatMap((one) => [...one.values()]),
  )
  const generics = [...settled].flatMap(([name, type]) =>
    name.includes(' ')
      ? []
      : `The type ${name} is ${type.kind === 'variable' ? (type.name.includes(' ') ? 'that of the unknown values' : `the same as ${type.name}`) : described(type)}.`,
  )
  const statement = ts.findAncestor(node, ts.isStatement) ?? node
  return {
    main: ir,
    rest: parametersOf(node).at(-1)?.dotDotDotToken !== undefined,
    mutated: changed,
    notes: [...generics, ...session.notes],
    origin: { ...placeIn(statement), text: statement.getText() },
  }
}

/** An exported function in the intermediate form, or its holes. */
export function readProgram(file: string, name: string): IrProgram | Hole[] {
  const program = loadModule(file)
  const [checker, source] = [program.getTypeChecker(), program.getSourceFile(file)]
  const [error] = source ? program.getSyntacticDiagnostics(source) : []
  if (source && error) {
    const line = source.getLineAndCharacterOfPosition(error.start).line + 1
    return [
      { file, line, topic: 'syntax error', reason: ts.flattenDiagnosticMessageText(error.messageText, ' ') },
    ]
  }
  const module = source && checker.getSymbolAtLocation(source)
  const exported = module && checker.getExportsOfModule(module).find((one) => one.name === name)
  const symbol = exported && unaliased(checker, exported)
  const node = functionOf(checker, symbol)
  if (!node) {
    const place = symbol?.valueDeclaration ? placeIn(symbol.valueDeclaration) : { file, line: 1 }
    const reason = symbol
      ? `${name} is not written as a function: it is computed, or only declared.`
      : `The module has no export ${name}.`
    return [{ ...place, topic: 'no source', reason }]
  }
  const settled = new Map<string, IrType>()
  for (;;) {
    try {
      return readWith(checker, node, settled)
    } catch (thrown) {
      if (thrown instanceof Unsupported) return [holeOf(thrown, node)]
      if (thrown instanceof RangeError)
        return [
          {
            ...placeIn(node),
            topic: 'size',
            reason: 'The function or one that it calls is nested too deeply.',
          },
        ]
      if (!(thrown instanceof SettledTranslation) || settled.has(thrown.variable)) throw thrown
      settled.set(thrown.variable, thrown.type)
    }
  }
}
