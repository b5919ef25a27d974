import { cpSync } from 'node:fs'
import { join } from 'node:path'
import type { Rolldown } from 'tsdown'

const PARSERS = ['web-tree-sitter', 'tree-sitter-c']

/**
 * Copies the harness's runtime and the C parser to `dist/c-support`. As dependencies, the parser's two packages
 * would add 14 MB and an install script to every project, and only 1 MB of them is used.
 */
export function shipCSupport(): Rolldown.Plugin {
  return {
    name: 'ship-c-support',
    resolveId: {
      order: 'pre',
      handler: (id) =>
        id === 'web-tree-sitter' ? { id: `./c-support/${id}.js`, external: 'absolute' } : null,
    },
    writeBundle({ dir = 'dist' }) {
      const to = join(dir, 'c-support')
      cpSync('packages/lean/src/c/c-support', to, { recursive: true })
      cpSync('node_modules/web-tree-sitter/web-tree-sitter.js', join(to, 'web-tree-sitter.js'))
      for (const name of PARSERS) {
        cpSync(join('node_modules', name, `${name}.wasm`), join(to, `${name}.wasm`))
        cpSync(join('node_modules', name, 'LICENSE'), join(to, `${name}.LICENSE.txt`))
      }
    },
  }
}
