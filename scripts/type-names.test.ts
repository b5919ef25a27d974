import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { globSync } from 'tinyglobby'
import { expect, test } from 'vitest'

test('no two types, interfaces or classes of the source share a name', () => {
  const files = globSync('packages/*/src/**/*.ts', {
    cwd: fileURLToPath(new URL('..', import.meta.url)),
    ignore: ['**/*.test.ts', '**/fixtures/**'],
    absolute: true,
  })
  const names = files.flatMap((file) => [
    ...new Set(readFileSync(file, 'utf8').match(/(?<=^(?:export )?(?:interface|type|class) )[A-Z]\w+/gm)),
  ])
  expect(names).toContain('Failure')
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([])
})
