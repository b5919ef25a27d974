import { canThrow } from '../ir/flow.ts'
import type { IrFunction } from '../ir/program.ts'
import type { ModelDefinition } from '../translation.ts'
import { endingOf, fuelled, markFor, withHead } from './definition.ts'
import { functionLines } from './layout.ts'
import { Names } from './names.ts'
import { withoutChecks } from './plain-copy.ts'
import { binders, type Copy, type EmitScope, exitsOfBody, inMonad, nameOf } from './scope.ts'
import { START } from './termination.ts'
import { variablesIn } from './type-names.ts'

/** The scope at the start of a function, whose parameters have their names. */
export function scopeOf(copy: Copy, source: IrFunction): EmitScope {
  const name = copy.globals.of(source, source.name)
  const scope: EmitScope = {
    copy,
    owner: { source, name, locals: new Names(copy.globals), loopCount: 0 },
    self: { head: markFor(name), calls: [] },
    typeVariables: variablesIn([...source.parameters.map(({ type }) => type), source.result]),
    monadic: copy.checked || canThrow(source.body),
    path: START,
  }
  for (const parameter of source.parameters) nameOf(scope, parameter)
  return scope
}

/** Adds a function's definitions, with those of its loops, to a copy of the model. */
export function defineFunction(copy: Copy, source: IrFunction, role: ModelDefinition['role']): void {
  const scope = scopeOf(copy, source)
  const { name } = scope.owner
  const [generics, parameters] = [copy.types.binders(scope.typeVariables), binders(scope, source.parameters)]
  const exits = exitsOfBody(scope, source.result)
  const body = copy.block(copy.checked ? source.body : withoutChecks(source.body), scope, exits)
  const { recursion, after } = endingOf(scope, source.parameters, scope.self.calls)
  const type = inMonad(scope, exits.yields)
  if (recursion !== 'fuel') {
    const lines = functionLines(
      ['def', name, generics, ...parameters],
      type,
      withHead(body, name, name),
      scope.monadic,
    )
    copy.definitions.push({ name, role, recursion, text: [...lines, ...after].join('\n') })
    return
  }
  const go = `${name}.go`
  const inner = withHead(fuelled(scope, body), name, `${go} fuel`)
  const worker = functionLines(
    ['def', go, generics, '(fuel : Nat)', ...parameters],
    type,
    inner,
    scope.monadic,
  )
  const call = [
    go,
    copy.checked ? 'Js.maxDepth' : 'Js.fuel',
    ...source.parameters.map((one) => nameOf(scope, one)),
  ]
  const start = functionLines(['def', name, generics, ...parameters], type, [call.join(' ')], false)
  copy.definitions.push(
    { name: go, role: 'loop', recursion, text: [...worker, ...after].join('\n') },
    { name, role, recursion: 'none', text: start.join('\n') },
  )
}
