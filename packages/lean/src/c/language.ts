import { hashSeed } from '@ordeal/core'
import { pathFrom } from '@ordeal/files'
import { splitCOperand } from '@ordeal/scan'
import { type CheckFailure, checkFailure } from '../check/checked.ts'
import type { SourceFunction, SourceLanguage, SourceSet, SourceSettings } from '../languages/language.ts'
import { type CFunction, openFunctions } from './c-functions.ts'
import { checkC } from './check.ts'
import { BuildError } from './compiler.ts'
import { CBuild } from './harness/c-build.ts'
import { constantsIn } from './inputs.ts'
import { type ScreenOrder, screen } from './screen.ts'
import { translateC } from './translate/c-model.ts'
import type { CEntry } from './translate/entry.ts'

function buildFailure(error: unknown): CheckFailure {
  if (error instanceof BuildError) return checkFailure('build_failure', error.message)
  throw error
}

/** The C functions of one run. */
class CSourceSet implements SourceSet {
  readonly functions: SourceFunction[] = []
  readonly problems: string[] = []
  private readonly settings: SourceSettings
  private readonly build: CBuild
  /** What the check of each function needs, by its id. */
  private readonly originals = new Map<string, ScreenOrder & { entry: CEntry }>()
  /** A process has one record of coverage, so its searches take turns. */
  private searching: Promise<unknown> = Promise.resolve()

  constructor(settings: SourceSettings) {
    this.settings = settings
    this.build = new CBuild(settings.config.root, settings.signal)
  }

  async add(operand: string): Promise<void> {
    const { config, includePrivate } = this.settings
    const { functions, problems } = await openFunctions(operand, this.build, config.root, includePrivate)
    this.functions.push(...functions.map((one) => this.sourceFunction(one)))
    this.problems.push(...problems.filter((problem) => !this.problems.includes(problem)))
  }

  check: SourceSet['check'] = async (orders, onChecked) => {
    const { config, signal } = this.settings
    for (const order of orders) {
      const original = this.originals.get(order.id)
      const checked =
        original && !signal.aborted && (await checkC(order, original, config).catch(buildFailure))
      if (checked && !signal.aborted) onChecked(order.id, checked)
    }
  }

  close(): void {
    this.build.close()
  }

  private sourceFunction({ declaration, callable }: CFunction): SourceFunction {
    const { config, seed, signal } = this.settings
    const { name, node } = declaration
    const module = pathFrom(config.root, node.at.file)
    const id = `${module}:${name}`
    const facts = { id, module, name, file: node.at.file }
    if ('kind' in callable)
      return {
        ...facts,
        screen: async () => callable,
        translate: () => ({ kind: 'holes', holes: callable.holes ?? [] }),
      }
    const constants = constantsIn(callable.reach)
    const orderOf = async (): Promise<ScreenOrder> => ({
      served: await callable.serve(),
      ...{
        constants,
        at: node.at,
        root: config.root,
        seed: hashSeed(seed, name),
        signal,
      },
    })
    return {
      ...facts,
      screen: () =>
        orderOf()
          .then((order) => this.inTurn(() => screen(order)))
          .catch(buildFailure),
      translate: async (namespace) => {
        const { translation, entry } = translateC(declaration, callable, namespace)
        if (entry) this.originals.set(id, { ...(await orderOf()), entry })
        return translation
      },
    }
  }

  private inTurn<T>(search: () => Promise<T>): Promise<T> {
    const result = this.searching.then(search)
    this.searching = result.catch(() => {})
    return result
  }
}

/** A `.c` file or a C manifest, either with or without `:name`. */
export const C_LANGUAGE: SourceLanguage = {
  name: 'c',
  claims: (operand) => splitCOperand(operand) !== undefined,
  async open(operands, settings) {
    const set = new CSourceSet(settings)
    try {
      for (const operand of operands) await set.add(operand)
      return set
    } catch (error) {
      set.close()
      throw error
    }
  },
}
