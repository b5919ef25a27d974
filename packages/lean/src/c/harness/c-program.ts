import { noteRemoteProbes } from '@ordeal/core'
import { pathFrom } from '@ordeal/files'
import { LineProgram } from '@ordeal/scan'
import { type CArgument, isText, lengthIn } from '../arguments.ts'
import { BuildError } from '../compiler.ts'
import { buffersOf, inputsOf } from '../signature.ts'
import type { SourceLine } from '../source/syntax.ts'
import { wrapped } from '../source/types.ts'
import { type CFault, type DeathReport, type FaultSetting, faultOf } from './death.ts'

/** One function of a harness that has been built, as plain data. */
export interface ServedFunction extends FaultSetting {
  executable: string
  /** Its place among the harness's functions. */
  index: number
  /** Each call gets a new process. */
  hasState: boolean
  /** The assertions that it starts with. An input that fails one is outside its preconditions. */
  preconditions: SourceLine[]
}

/** A pointer that was returned: into a buffer, to text elsewhere, to something else, or null. */
export type ReturnedPointer = { buffer: number; index: number } | { text: number[] } | 'elsewhere' | null

/** A call that returned. `buffers` are in the order of `buffersOf`, and a string there is cut at its NUL. */
export interface CReturn extends Pick<HarnessAnswer, 'edges' | 'compared'> {
  kind: 'returned'
  result: bigint | undefined
  pointer: ReturnedPointer
  buffers: bigint[][]
}

/** How a call ended. */
export type COutcome = CReturn | { kind: 'fault'; fault: CFault } | { kind: 'stuck' | 'outside' }

interface HarnessAnswer {
  served: true
  stuck?: true
  outside?: true
  result?: string
  pointer?: [number, number] | null
  text?: string
  buffers: string[][]
  edges: [number, number][]
  compared: [number, number, number][]
}

/** The harness ends a call by its steps and its CPU time. This limit is for a harness that does not run at all. */
const ANSWER_MS = 120_000

/** A fault in words that follow "it", with its file counted from `root`. */
export const faultWords = ({ what, at }: CFault, root: string): string =>
  at ? `${what}, at ${pathFrom(root, at.file)}:${at.line}` : what

/** Calls one C function in its harness. What a call covers guides the search that is under way. */
export class CProgram {
  private readonly served: ServedFunction
  private readonly program: LineProgram

  constructor(served: ServedFunction) {
    this.served = served
    this.program = new LineProgram([served.executable], served.folder, ANSWER_MS)
  }

  /** A step is one basic block. If the harness itself fails, this throws a `BuildError`. */
  async call(args: readonly CArgument[], steps: number): Promise<COutcome> {
    const reply = await this.program.ask(this.request(args, steps), ANSWER_MS)
    if (reply.kind !== 'line')
      throw new BuildError(
        `The harness was built, but it ${reply.kind === 'ended' ? reply.how : 'does not answer'}.`,
      )
    const answer: HarnessAnswer | DeathReport = JSON.parse(reply.line)
    if ('served' in answer)
      return answer.stuck ? { kind: 'stuck' } : answer.outside ? { kind: 'outside' } : this.returned(answer)
    const fault = faultOf(answer, this.served)
    if (!fault) return { kind: 'stuck' }
    const isAt = ({ file, line }: SourceLine): boolean => file === fault.at?.file && line === fault.at.line
    return fault.isAssertion && this.served.preconditions.some(isAt)
      ? { kind: 'outside' }
      : { kind: 'fault', fault }
  }

  stop(): void {
    this.program.stop()
  }

  private request(args: readonly CArgument[], steps: number): string {
    const { signature, index, hasState } = this.served
    const inputs = inputsOf(signature)
    const numbers = signature.parameters.flatMap((one): bigint[] => {
      if (one.role === 'output') return []
      if (one.role === 'length') return [BigInt(lengthIn(signature, args, one.name) ?? 0)]
      const value = args[inputs.indexOf(one)] as CArgument
      if (typeof value === 'bigint') return [value]
      const items = one.role === 'array' && one.form === 'string' ? [...value, 0n] : value
      return [BigInt(items.length), ...items]
    })
    return [index, steps, Number(hasState), ...numbers.map((one) => BigInt.asUintN(64, one))].join(' ')
  }

  private returned({ result, pointer, text, buffers, edges, compared }: HarnessAnswer): CReturn {
    const { signature } = this.served
    noteRemoteProbes(edges, compared)
    const elsewhere = text === undefined ? 'elsewhere' : { text: [...Buffer.from(text, 'latin1')] }
    return {
      ...{ kind: 'returned', edges, compared },
      result:
        result && signature.result.kind === 'integer' ? wrapped(BigInt(result), signature.result) : undefined,
      pointer: pointer ? { buffer: pointer[0], index: pointer[1] } : pointer === null ? null : elsewhere,
      buffers: buffersOf(signature).map((one, at) => {
        const items = (buffers[at] ?? []).map((item) =>
          isText(one) ? BigInt(item) : wrapped(BigInt(item), one.type),
        )
        return one.form === 'string' && items.includes(0n) ? items.slice(0, items.indexOf(0n)) : items
      }),
    }
  }
}
