import { pathToFileURL } from 'node:url'
import { type Config, ConfigError } from '@ordeal/config'
import {
  type Behaviour,
  compareSides,
  type DiffJob,
  type Implementation,
  type JobContext,
  LineProgram,
  notCompared,
  type OpenedSide,
  type Outcome,
  programSide,
  splitCOperand,
} from '@ordeal/scan'
import { builtFile, type ScanItem } from '@ordeal/vitest'
import { withDigits } from '../arguments.ts'
import { openFunctions } from '../c-functions.ts'
import { contextOf, UNTOUCHED } from '../call-space.ts'
import { BuildError } from '../compiler.ts'
import { CBuild } from '../harness/c-build.ts'
import type { ServedFunction } from '../harness/c-program.ts'
import { constantsIn, type SourceConstants } from '../inputs.ts'
import { type CSignature, inputsOf } from '../signature.ts'
import { type CSideOrder, countMismatch, cSide } from './c-side.ts'
import { exactly } from './likeness.ts'

/** How to compare two sides of which neither is a module. */
export interface CDiffPlan {
  job: DiffJob
  config: Config
  seed: number
  examples: number
}

type OpenedC = CSideOrder & { operand: string; constants: Map<string, SourceConstants> }

/** A side that takes and gives 64-bit values as digits in strings, so that JSON keeps them whole. */
function inDigits(
  { side, stop }: OpenedSide,
  isProgram: boolean,
  { result, parameters }: CSignature,
): OpenedSide {
  const isWide = [result, ...parameters.map(({ type }) => type)].some(
    (type) => type.kind === 'integer' && type.bits === 64,
  )
  const act: OpenedSide['side']['act'] = function* (turn) {
    const args = isProgram ? (withDigits(turn.input.args) as unknown[]) : turn.input.args
    const behaviour: Behaviour | undefined = yield* side.act({ ...turn, input: { ...turn.input, args } })
    if (behaviour?.result.kind !== 'returned') return behaviour
    const exact = exactly(behaviour.result.value, isWide)
    return exact && { ...behaviour, result: { kind: 'returned', value: exact.value } }
  }
  return { side: { ...side, act }, stop }
}

/** The C sides of one `ordeal diff`, with their harnesses. */
export class CSides {
  private readonly build: CBuild
  private readonly opened = new Map<Implementation, OpenedC>()
  private readonly root: string
  private readonly signal: AbortSignal

  constructor(root: string, signal: AbortSignal) {
    this.build = new CBuild(root, signal)
    this.root = root
    this.signal = signal
  }

  /** Builds what an operand names. */
  async open(operand: string, withStatic: boolean): Promise<Implementation> {
    const { functions, problems } = await openFunctions(operand, this.build, this.root, withStatic)
    if (problems.length > 0) throw new ConfigError(problems.join('\n'))
    const served: [string, ServedFunction | string][] = []
    const constants = new Map<string, SourceConstants>()
    for (const { declaration, callable } of functions) {
      if ('kind' in callable && callable.status === 'build_failure') throw new ConfigError(callable.reason)
      if ('kind' in callable) served.push([declaration.name, callable.reason])
      else {
        served.push([declaration.name, await callable.serve().catch(refuse)])
        constants.set(declaration.name, constantsIn(callable.reach))
      }
    }
    const input: CSideOrder = { functions: Object.fromEntries(served), named: splitCOperand(operand)?.name }
    const side: Implementation = {
      kind: 'imported',
      url: pathToFileURL(builtFile('c-side.js')).href,
      input,
      name: input.named,
    }
    this.opened.set(side, { ...input, operand, constants })
    return side
  }

  /** Compares C with C or with a program, in this process. The inputs are those of the first side that is C. */
  async compare(plan: CDiffPlan): Promise<ScanItem[]> {
    const [lead, other] = plan.job.sides.flatMap((side) => this.opened.get(side) ?? []) as [OpenedC, OpenedC?]
    if (other?.named !== undefined && lead.named === undefined)
      throw new ConfigError(
        `"${other.operand}" names one function, and the other side does not. Name one on both sides, or on neither.`,
      )
    const items: ScanItem[] = []
    for (const name of Object.keys(lead.functions))
      if (!this.signal.aborted)
        items.push({ ...(await this.compareOne(plan, lead, name)), findings: [], module: lead.operand, name })
    return items
  }

  close(): void {
    this.build.close()
  }

  private async compareOne(
    { job, config, seed, examples }: CDiffPlan,
    lead: OpenedC,
    name: string,
  ): Promise<Outcome> {
    const first = lead.functions[name]
    if (typeof first !== 'object') return notCompared(first)
    const { signature } = first
    const hasProgram = job.sides.some(({ kind }) => kind === 'program')
    const coding = hasProgram ? 'utf8' : 'latin1'
    const constants = lead.constants.get(name) as SourceConstants
    const bare = contextOf({ signature, constants }, { config, seed, coding })
    const context: JobContext = { ...bare, scan: { ...bare.scan, max_examples: examples } }
    const opened = job.sides.map((side): OpenedSide | string | undefined => {
      if (side.kind === 'program') {
        const program = new LineProgram(side.command, side.cwd)
        return inDigits(
          { side: programSide(context, program, side.label), stop: () => program.stop() },
          true,
          signature,
        )
      }
      const { functions, named = name } = this.opened.get(side) as OpenedC
      const served = Object.hasOwn(functions, named) ? functions[named] : undefined
      if (typeof served !== 'object') return served
      const own = cSide(context, served, coding)
      return (
        countMismatch(served.signature, inputsOf(signature).length) ??
        (hasProgram ? inDigits(own, false, signature) : own)
      )
    })
    const [a, b] = opened
    if (typeof a !== 'object' || typeof b !== 'object')
      return notCompared(opened.find((one) => typeof one === 'string'))
    const stop = (): void => void [a.stop(), b.stop()]
    return compareSides(job, context, [a.side, b.side], UNTOUCHED).finally(stop)
  }
}

function refuse(error: unknown): never {
  throw error instanceof BuildError ? new ConfigError(error.message) : error
}
