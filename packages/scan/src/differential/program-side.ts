import { ConfigError } from '@ordeal/config'
import { show } from '@ordeal/core'
import { type Pausing, settled } from '../classes/pausing.ts'
import { extremeIn } from '../inputs/extremes.ts'
import type { JobContext } from '../job-context.ts'
import type { Behaviour, SideResult } from './behaviour.ts'
import { areJson } from './json-value.ts'
import type { LineProgram, ProgramReply } from './program.ts'
import type { Side, SideCall } from './side.ts'

/** A program that fails on so many inputs before its first answer is at fault, and not the inputs. */
const MAX_FALSE_STARTS = 5
const MAX_QUOTED = 80

function parsed(line: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(line))
  } catch {
    return {}
  }
}

/** What a program's reply says of a call. */
export function answerOf(reply: ProgramReply): SideResult {
  if (reply.kind === 'silent') return { kind: 'stuck' }
  if (reply.kind === 'ended') return { kind: 'broke', how: reply.how }
  const answer = parsed(reply.line)
  const { error, type, unsupported } = answer
  if (unsupported === true) return { kind: 'missing' }
  if (typeof answer.outside === 'string') return { kind: 'outside' }
  if (typeof error === 'string')
    return { kind: 'threw', type: typeof type === 'string' ? type : undefined, message: error }
  if ('result' in answer) return { kind: 'returned', value: answer.result }
  const quoted = show(reply.line.slice(0, MAX_QUOTED))
  return { kind: 'broke', how: `prints ${quoted}, which is not JSON with a "result" or an "error"` }
}

/** A program that speaks JSON lines, as one side. `label` is how the user named it. */
export function programSide(context: JobContext, program: LineProgram, label: string): Side {
  const { name } = context.target
  let [hasAnswered, falseStarts] = [false, 0]
  return {
    context,
    isRemote: true,
    *act({ input: { args }, limits }: SideCall): Pausing<Behaviour | undefined> {
      if (!areJson(args)) return undefined
      const call = `${name}(${args.map(show).join(', ')})`
      context.onCall(call, false)
      const result = answerOf(
        yield* settled(program.ask(JSON.stringify({ function: name, args }), limits.timeMs)),
      )
      // After a stray line, its answers may be out of step.
      if (result.kind === 'broke') program.stop()
      hasAnswered ||= result.kind !== 'broke' && result.kind !== 'stuck'
      if (result.kind === 'outside') return undefined
      if (hasAnswered) return { call, result, isJson: true, oddity: extremeIn(args) }
      if (result.kind === 'broke' && ++falseStarts < MAX_FALSE_STARTS) return undefined
      const how = result.kind === 'broke' ? result.how : 'prints no line. It must flush its output after each'
      throw new ConfigError(`${label} has answered no call of ${name}: it ${how}.`)
    },
  }
}
