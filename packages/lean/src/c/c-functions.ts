import { pathFrom } from '@ordeal/files'
import { splitCOperand } from '@ordeal/scan'
import { type CheckFailure, checkFailure } from '../check/checked.ts'
import type { CBuild } from './harness/c-build.ts'
import type { ServedFunction } from './harness/c-program.ts'
import { glueSource } from './harness/glue.ts'
import { listFunctions } from './list-functions.ts'
import { manifestOfFile, readCManifest } from './manifest.ts'
import { type CSignature, signatureOf } from './signature.ts'
import { type CReach, reachOf } from './source/reach.ts'
import { childOf, hasSpecifier, nodesIn, type SourceLine, Untranslatable } from './source/syntax.ts'
import type { CDeclaration, CUnit } from './source/unit.ts'
import { CFrame } from './translate/frame.ts'
import { CTranslator } from './translate/translator.ts'

/** A function that the harness can call. */
export interface CallableFunction {
  signature: CSignature
  reach: CReach
  /** All the sources of its manifest. */
  units: readonly CUnit[]
  /** Builds its file's harness, unless that is built. It may throw a `BuildError`. */
  serve(): Promise<ServedFunction>
}

/** A function that an operand names, with the way to call it or the reason why there is none. */
export interface CFunction {
  declaration: CDeclaration
  callable: CallableFunction | CheckFailure
}

/** What an operand holds. `problems` has a message for each source that does not compile and has none of them. */
export interface CFunctions {
  functions: CFunction[]
  problems: string[]
}

function leadingAssertions({ node }: CDeclaration): SourceLine[] {
  const statements = childOf(node, 'body').children.filter(({ type }) => type !== 'declaration')
  const calls = statements.map((one) =>
    one.type === 'expression_statement'
      ? nodesIn(one).filter(({ text }) => text.startsWith('__assert_'))
      : [],
  )
  const end = calls.findIndex(({ length }) => length === 0)
  return calls.slice(0, end < 0 ? undefined : end).flatMap((some) => some.map(({ at }) => at))
}

/** Lists the functions of `file.c`, `manifest.json`, or either with `:name`. Messages give paths from `root`. */
export async function openFunctions(
  operand: string,
  build: CBuild,
  root: string,
  withStatic: boolean,
): Promise<CFunctions> {
  const { file, name } = splitCOperand(operand) ?? { file: operand }
  const manifest = file.endsWith('.json') ? readCManifest(file) : manifestOfFile(file)
  const { declarations, units, broken } = await listFunctions(manifest, build, name, withStatic)
  const problems = [...broken].flatMap(([unit, why]) =>
    declarations.some((one) => one.unit === unit) ? [] : why,
  )
  if (declarations.length + problems.length === 0)
    problems.push(
      `${file} defines no function that is not static. Name one, as in ${file}:name, or add --include-private.`,
    )
  const callables = new Map<CDeclaration, CallableFunction>()
  const harnesses = new Map<CUnit, Promise<string>>()

  async function serve(
    declaration: CDeclaration,
    { signature, reach }: CallableFunction,
  ): Promise<ServedFunction> {
    const { unit } = declaration
    const siblings = [...callables].flatMap(([one, callable]) => (one.unit === unit ? callable : []))
    const reached = [...new Set(siblings.flatMap((one) => one.reach.definitions))]
    const inline = reached.filter(
      (one) => one.unit === unit && !one.isStatic && hasSpecifier(one.node, 'inline'),
    )
    const others = units.filter((other) => other !== unit && reached.some((one) => one.unit === other))
    const signatures = siblings.map((one) => one.signature)
    if (!harnesses.has(unit))
      harnesses.set(
        unit,
        build.harness(
          manifest,
          unit,
          glueSource(
            signatures,
            inline.map((one) => one.name),
          ),
          others,
        ),
      )
    return {
      ...{
        signature,
        index: signatures.indexOf(signature),
        hasState: reach.hasState,
        folder: manifest.folder,
      },
      executable: await (harnesses.get(unit) as Promise<string>),
      files: [...new Set(reach.definitions.map(({ node }) => node.at.file))],
      preconditions: leadingAssertions(declaration),
    }
  }

  function callableOf(declaration: CDeclaration): CFunction['callable'] {
    const objection = broken.get(declaration.unit)
    if (objection) return checkFailure('build_failure', objection)
    const placed = ({ file, line }: SourceLine, text: string): string =>
      `${pathFrom(root, file)}:${line}: ${text}`
    try {
      const scope = new CFrame(new CTranslator(units), declaration.unit)
      const order = Object.hasOwn(manifest.functions ?? {}, declaration.name)
        ? manifest.functions?.[declaration.name]
        : {}
      const signature = signatureOf(declaration, scope, order ?? {}, file)
      const reach = reachOf(declaration, units)
      if (reach.foreign)
        throw new Untranslatable(
          reach.foreign,
          'outside the sources',
          `It ${reach.foreign.what}, so it is not run.`,
        )
      const callable: CallableFunction = {
        signature,
        reach,
        units,
        serve: () => serve(declaration, callable),
      }
      callables.set(declaration, callable)
      return callable
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error
      const { hole } = error
      const status = /^(parameter|result)$/.test(hole.topic) ? 'non_json_input_domain' : 'translation_hole'
      return { ...checkFailure(status, placed(hole, hole.reason)), holes: [hole] }
    }
  }

  return {
    functions: declarations.map((declaration) => ({ declaration, callable: callableOf(declaration) })),
    problems,
  }
}
