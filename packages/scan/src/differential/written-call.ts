import { quote } from '@ordeal/core'
import { localName, type WrittenCase } from '@ordeal/failures'
import type { Target } from '@ordeal/signatures'
import type { Behaviour, ErrorLikeness } from './behaviour.ts'
import type { ExportBehaviour } from './export-side.ts'

/** Statements that make the call on which two exports part, and return what it did. Undefined if there are none. */
export function writtenCall(
  target: Target,
  { a, b }: { a: Behaviour; b: Behaviour },
  errors: ErrorLikeness,
): WrittenCase | undefined {
  const { sources, history } = a as Partial<ExportBehaviour>
  const args = sources?.filter((source) => source !== undefined)
  const prelude = history?.prelude()
  // Nothing in a test could stop the call that does not finish.
  const isStuck = [a, b].some(({ result }) => result.kind === 'stuck')
  if (!args || args.length !== sources?.length || (history && !prelude) || isStuck) return undefined
  const callee = prelude?.callee ?? `${target.isClass ? 'void new ' : ''}${localName(target.name)}`
  const parameters = target.isClass ? 'ConstructorParameters' : 'Parameters'
  const type = callee.startsWith('(') ? '[]' : `${parameters}<typeof ${callee.replace('void new ', '')}>`
  const self = history ? `, ${history.variable}` : ''
  const names = [target.name, ...args.flatMap(({ uses }) => uses), ...(prelude?.imports ?? [])]
  return {
    imports: [...new Set(names.map((name) => name.split('.')[0] as string))],
    statements: [
      ...(prelude?.statements ?? []),
      `const args: ${type} = [${args.map(({ text }) => text).join(', ')}]`,
      `return behaviourOf(() => ${callee}(...args), args, ${quote(errors)}${self})`,
    ],
  }
}
