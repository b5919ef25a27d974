import { rmSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { build } from 'tsdown'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))

/** Bundles the engine as the package's own build does, and gives the file to import. `probes.js` is beside it. */
export async function buildEngine() {
  const outDir = here(`../../node_modules/.cache/ordeal-bench-${process.pid}`)
  process.on('exit', () => rmSync(outDir, { recursive: true, force: true }))
  const entry = {
    engine: here('engine.ts'),
    probes: here('probes.ts'),
    'package-hooks': here('../../packages/instrument/src/package-hooks.ts'),
  }
  await build({
    config: false,
    cwd: here('../..'),
    entry,
    outDir,
    treeshake: { moduleSideEffects: false },
    dts: false,
    fixedExtension: false,
    logLevel: 'error',
  })
  return `${outDir}/engine.js`
}
