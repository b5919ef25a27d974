import { readFileSync } from 'node:fs'
import type { Config, ScanConfig } from '@ordeal/config'
import { decodeText } from '@ordeal/files'
import { type Parameter, resolve, type Shape, type Target } from '@ordeal/signatures'
import { isNamedBy } from '../classes/declared.ts'
import type { ShellFlows } from './shell-flows.ts'

/** Whether a value of some shape may hold text of the caller's choosing. */
function holdsText(written: Shape, table: readonly Shape[], depth = 0): boolean {
  const shape = resolve(written, table)
  const any = (shapes: Shape[]): boolean =>
    depth < 3 && shapes.some((one) => holdsText(one, table, depth + 1))
  if (shape.kind === 'union') return any(shape.members)
  if (shape.kind === 'template') return any(shape.holes)
  if (shape.kind === 'object')
    return any([...shape.properties.map((one) => one.shape), ...(shape.index ? [shape.index.value] : [])])
  if (shape.kind === 'opaque') return shape.why === 'it has no type'
  return 'item' in shape ? any([shape.item]) : shape.kind === 'string' || shape.kind === 'unknown'
}

/** Reads the source of the targets that ask for `shell_injection_check`, before any of it runs. */
export async function withShellFlows(
  config: Config,
  scan: ScanConfig,
  label: string,
  targets: Target[],
): Promise<Target[]> {
  const asks = (target: Target): boolean =>
    scan.shell_injection_check ||
    scan.auto_contracts.includes('shell_injection_check') ||
    config.contracts.some(
      (one) =>
        one.checks.includes('shell_injection_check') && isNamedBy(one.target, config.root, label, target),
    )
  if (!targets.some(asks)) return targets
  // The parser is an addon, which a scan's worker must not load.
  const { ShellFlows } = await import('./shell-flows.ts')
  const files = new Map<string, ShellFlows | undefined>()
  return targets.map((target) => {
    const { declaredAs, signatures } = target
    if (!asks(target)) return target
    const file = target.file.replace(/\.d\.([cm]?)ts$/, '.$1js')
    if (!files.has(file)) files.set(file, ShellFlows.read(sourceOf(file), file))
    const { parameters = [], table = [] } = signatures.at(-1) ?? {}
    const isBranded = ({ loose, shape }: Parameter): boolean =>
      loose && resolve(shape, table).kind === 'string'
    const free = parameters.map((one) =>
      holdsText(one.shape, table) && !isBranded(one) ? one.name : undefined,
    )
    return { ...target, shellFlows: files.get(file)?.of(declaredAs, free) }
  })
}

function sourceOf(file: string): string {
  try {
    return decodeText(readFileSync(file), file).text
  } catch {
    // Declarations with no code beside them.
    return ''
  }
}
