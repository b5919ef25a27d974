import type { Config, ScanConfig } from '@ordeal/config'
import { replaceShapes, resolve, type Signature, type Target } from '@ordeal/signatures'
import { classOf, objectsEntry } from './classes/declared.ts'
import { isMaker } from './hints/makers.ts'
import { Heights } from './inputs/heights.ts'
import type { ModulePlan } from './plan-scans.ts'

/** An export as a scan sees it. */
export interface ListedTarget {
  module: string
  name: string
  kind: 'function' | 'async' | 'class' | 'method' | 'getter'
  /** Its first signature, as written. */
  signature: string
  /** The parameter that nothing can be generated for, and why. */
  needs: string | null
}

/** A signature's parameters as they are written, in brackets. */
export function parameterList({ parameters }: Signature): string {
  const texts = parameters.map(
    ({ name, optional, rest, typeText }) =>
      `${rest ? '...' : ''}${name}${optional ? '?' : ''}${typeText && `: ${typeText}`}`,
  )
  return `(${texts.join(', ')})`
}

/** Describes a module's targets from their types alone. What registries hold is not known until they run. */
export function listTargets(
  { label, targets, unselected, entry }: ModulePlan,
  config: Config,
): ListedTarget[] {
  const scan = config.scan[entry] as ScanConfig
  const all = [...targets, ...unselected]
  const classes = all.map(classOf).filter(({ isClass, signatures }) => isClass && signatures.length > 0)
  const needOf = (target: Target): string | null => {
    const { name } = target
    const hasState = target.member && objectsEntry(config, label, target)?.state_factory
    const needs = replaceShapes(target, (shape) =>
      shape.kind === 'opaque' && classes.some(({ declaredAs }) => declaredAs === shape.instanceOf?.name)
        ? { kind: 'unknown' }
        : undefined,
    ).signatures.map(({ parameters, table }) => {
      const heights = new Heights(table)
      const stuck = parameters.find(
        (one) =>
          !one.optional &&
          heights.of(one.shape) === Infinity &&
          !(hasState && one.name === 'state') &&
          ![one.name, `${name}.${one.name}`].some((key) => Object.hasOwn(scan.fixtures, key)) &&
          !all.some((other) => other.name !== name && other.signatures.some((each) => isMaker(each, one))),
      )
      return stuck ? `${stuck.name}: ${heights.obstacle(stuck.shape)}` : null
    })
    return needs.includes(null) ? null : (needs[0] ?? null)
  }
  return targets.map((target) => {
    const { name, isClass, signatures, member } = target
    const first = signatures[0] as Signature
    const isAsync = resolve(first.returns, first.table).kind === 'promise'
    const isConstructed = member && !member.isStatic && !objectsEntry(config, label, target)?.factory
    const forObject = isConstructed ? needOf(classOf(target)) : null
    const kind = isClass ? 'class' : member?.isGetter ? 'getter' : member ? 'method' : 'function'
    return {
      module: label,
      name,
      kind: isAsync && !isClass ? 'async' : kind,
      signature: `${member?.isGetter ? '' : parameterList(first)}${first.returnsText && `: ${first.returnsText}`}`,
      needs: needOf(target) ?? (forObject && `the constructor's ${forObject}`),
    }
  })
}
