import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { toolchain } from './harness/project.ts'

const dist = join(toolchain.root, 'node_modules/ordeal/dist')

/** What importing a built file loads at once: our files, other packages, and the sources bundled in. */
function loadedBy(entry) {
  const [files, packages, sources] = [new Set([entry]), new Set(), []]
  for (const file of files) {
    const code = readFileSync(join(dist, file), 'utf8')
    sources.push(...[...code.matchAll(/^\/\/#region (.*)/gm)].map(([, source]) => source))
    for (const [, id] of code.matchAll(/^(?:import|export) (?:.* from )?["'](.*)["'];?$/gm)) {
      if (id.startsWith('./')) files.add(id.slice(2))
      else if (!id.startsWith('node:')) packages.add(id)
    }
  }
  return { files: [...files], packages: [...packages].sort(), sources }
}

test('application code loads one file', () => {
  expect(loadedBy('index.js')).toMatchObject({ files: ['index.js'], packages: [] })
})

test("browser mode loads nothing of Node's, and has every name of ordeal/test", () => {
  const { files, packages } = loadedBy('browser-test.js')
  const code = files.map((file) => readFileSync(join(dist, file), 'utf8')).join('')
  expect(packages).toEqual(['vitest'])
  expect(code).not.toMatch(/["']node:/)
  const [, names] = /^export \{ (.*) \};$/m.exec(readFileSync(join(dist, 'test.js'), 'utf8'))
  for (const name of names.split(', '))
    expect(code).toMatch(new RegExp(`^export .*\\b${name.split(' ').at(-1)}\\b`, 'm'))
})

test('a worker under --chaos loads a few files, no other package, and of the engine only the shrinker', () => {
  const { files, packages, sources } = loadedBy('setup.js')
  expect(packages).toEqual(['vitest'])
  expect(files.length, files.join()).toBeLessThanOrEqual(6)
  // Vitest transforms a setup file, and asks the main process about each of its imports.
  expect(readFileSync(join(dist, 'setup.js'), 'utf8').match(/^import /gm)).toHaveLength(1)
  expect(sources).toContain('packages/core/src/shrink/shrink.ts')
  const heavy =
    /node_modules|packages\/(instrument|scan)|core\/src\/(machine|explore|sim|world\/(?!replace)|search\/search)/
  expect(sources.filter((source) => heavy.test(source))).toEqual([])
})

test('a config loads neither the parser nor fast-check, and the engine does not load Vitest', () => {
  expect(loadedBy('vitest.js').packages).toEqual([])
  expect(loadedBy('core.js').packages).not.toContain('vitest')
})
