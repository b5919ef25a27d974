import { cpSync } from 'node:fs'
import { join } from 'node:path'
import type { Rolldown } from 'tsdown'

/** Copies the Lean library that models import to `dist/prelude`. */
export function shipLeanPrelude(): Rolldown.Plugin {
  return {
    name: 'ship-lean-prelude',
    writeBundle({ dir = 'dist' }) {
      cpSync('packages/lean/src/prelude', join(dir, 'prelude'), { recursive: true })
    },
  }
}
