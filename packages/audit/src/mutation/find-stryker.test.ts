import { join } from 'node:path'
import { writeFileAtomic } from '@ordeal/files'
import { scratchFolder } from '@ordeal/io'
import { expect, onTestFinished, test } from 'vitest'
import { findStryker } from './find-stryker.ts'

function projectWith(vitest, stryker) {
  const { path, remove } = scratchFolder('test')
  onTestFinished(remove)
  const versions = { vitest, '@stryker-mutator/core': stryker, '@stryker-mutator/vitest-runner': stryker }
  for (const [name, version] of Object.entries(versions)) {
    const manifest = JSON.stringify({ name, version, exports: './index.js' })
    writeFileAtomic(join(path, 'node_modules', name, 'package.json'), manifest)
    writeFileAtomic(join(path, 'node_modules', name, 'index.js'), '')
  }
  return path
}

test.for(['9.6.1', '10.0.0', '10.1.0'])(
  'Stryker %s is refused on Vitest 5, with the command that mends it',
  (version) => {
    expect(() => findStryker(projectWith('5.1.2', version))).toThrow(
      /too old.*Run: .*vitest-runner@10\.1\.1$/,
    )
  },
)

test.for([
  ['5.1.2', '10.1.1'],
  ['5.1.2', '10.10.0'],
  ['4.1.12', '10.0.0'],
  ['4.1.12', '9.6.1'],
])('Vitest %s goes with Stryker %s', ([vitest, version]) => {
  expect(findStryker(projectWith(vitest, version)).version).toBe(version)
})
