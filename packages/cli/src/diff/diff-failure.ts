import { projectPath } from '@ordeal/core'
import { type DiffFailure, type DiffSide, failureId } from '@ordeal/failures'
import { type Diffed, type Implementation, splitOperand } from '@ordeal/scan'
import { oneLine, type ScanItem, type ScanRequest } from '@ordeal/vitest'

/** How a comparison was asked for. */
export interface Comparison {
  readonly request: Pick<ScanRequest, 'config' | 'modules'>
  readonly sides: readonly [Implementation, Implementation]
  readonly operands: readonly string[]
  /** The flags that a repeat of it needs. */
  readonly flags: readonly string[]
}

function sourceOf(item: ScanItem, { request, sides, operands }: Comparison, at: 0 | 1): DiffSide['source'] {
  const side = sides[at]
  const own = item.name.split('.')[0] as string
  if (side.kind === 'program' || side.kind === 'imported') return undefined
  if (side.kind === 'scanned') {
    const isPackage = request.modules.some(({ source }) => source.kind === 'package')
    return { module: item.module, isPackage, name: own }
  }
  const name = side.name?.split('.')[0] ?? own
  return side.isPackage
    ? { module: splitOperand(operands[at] ?? '').file, isPackage: true, name }
    : { module: projectPath(request.config.root, side.file), isPackage: false, name }
}

/** The record of a function whose two sides disagree, if they do. */
export function diffFailure(item: ScanItem, comparison: Comparison): DiffFailure[] {
  const { disagreement, written } = (item.details ?? {}) as Partial<Diffed>
  if (!disagreement) return []
  const { operands, flags } = comparison
  const side = (at: 0 | 1, does: string): DiffSide => ({
    label: operands[at] ?? '',
    does: oneLine(does),
    source: sourceOf(item, comparison, at),
  })
  const sides = [side(0, disagreement.a), side(1, disagreement.b)] as const
  return [
    {
      id: failureId('diff', item.name, ...sides.map(({ label, source }) => source ?? label)),
      kind: 'diff',
      strength: 'evidence',
      message: `${item.name} differs between ${operands.join(' and ')}`,
      ...{ target: item.name, call: disagreement.call, sides, written, search: [...operands, ...flags] },
    },
  ]
}
