import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { ancestors, writeFileAtomic } from '@ordeal/files'
import { formatted } from '../formatter.ts'
import { readManifest } from '../manifest.ts'
import { addPlugin } from './add-plugin.ts'
import { openFile, type SetupStep } from './step.ts'

/** In the order in which Vitest looks for them. */
const CONFIG_FILES = ['vitest.config', 'vite.config'].flatMap((name) =>
  ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((extension) => `${name}.${extension}`),
)

const NEW_CONFIG = `import { ordeal } from 'ordeal/vitest'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  plugins: [ordeal()],
})
`

const TWO_LINES = `add these two lines:

    import { ordeal } from 'ordeal/vitest'
    plugins: [ordeal()],
`

const configIn = (dir: string): string | undefined =>
  CONFIG_FILES.map((name) => join(dir, name)).find(existsSync)

/** The file that the `test` script names with `--config`. */
export function namedConfig(project: string): string | undefined {
  const script = readManifest(project).scripts?.test ?? ''
  const path = /\bvitest\b[^&|;]*?\s(?:--config|-c)[= ]("[^"]+"|'[^']+'|[^\s&|;]+)/.exec(script)?.[1]
  const file = path && resolve(project, path.replace(/^['"]|['"]$/g, ''))
  return file && existsSync(file) ? file : undefined
}

function createConfig(project: string): SetupStep {
  const language = existsSync(join(project, 'tsconfig.json')) ? 'ts' : 'js'
  const file = join(project, `vitest.config.${readManifest(project).type === 'module' ? '' : 'm'}${language}`)
  return {
    kind: 'change',
    file,
    what: 'create, with the plugin',
    apply: () => writeFileAtomic(file, formatted(file, NEW_CONFIG)),
  }
}

/** Sees to it that the project's Vitest config has the plugin. */
export function pluginStep(project: string): SetupStep {
  const own = namedConfig(project) ?? configIn(project)
  // A config above the project may be the one in use, and a new one here would hide it.
  const file = own ?? ancestors(project).map(configIn).find(Boolean)
  if (!file) return createConfig(project)
  const { text, save } = openFile(file)
  const edit = addPlugin(text, file)
  if (edit.kind === 'present') return { kind: 'done', file, what: 'has the plugin' }
  if (!own) return { kind: 'by hand', file, what: `is outside this package; ${TWO_LINES}` }
  if (edit.kind === 'unsure') return { kind: 'by hand', file, what: `cannot be edited safely; ${TWO_LINES}` }
  return { kind: 'change', file, what: 'add ordeal() to the plugins', apply: () => save(edit.code) }
}
