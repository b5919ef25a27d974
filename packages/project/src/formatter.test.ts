import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { formatted } from './formatter.ts'

const TEXT = "import { b } from 'b'\nimport { a } from 'a'\nb(a)\n"

function withBiome(files: Record<string, string>): string {
  const root = mkdtempSync(join(tmpdir(), 'ordeal formatter é-'))
  onTestFinished(() => rmSync(root, { recursive: true }))
  mkdirSync(join(root, 'node_modules'))
  symlinkSync(
    join(import.meta.dirname, '../../../node_modules/@biomejs'),
    join(root, 'node_modules/@biomejs'),
  )
  for (const [file, text] of Object.entries({ 'package.json': '{}', ...files }))
    writeFileSync(join(root, file), text)
  return join(root, 'new folder/a.test.ts')
}

test.for([{ 'biome.json': '{}' }, { 'package.json': '{ "scripts": { "lint": "tsc && biome check" } }' }])(
  'a project with %j gets its format and order of imports',
  (files) => {
    expect(formatted(withBiome(files), TEXT)).toBe(
      'import { a } from "a";\nimport { b } from "b";\n\nb(a);\n',
    )
  },
)

test.for([{}, { 'biome.json': '{ broken' }])(
  'with %j, an unused or failing tool changes nothing',
  (files) => {
    expect(formatted(withBiome(files), TEXT)).toBe(TEXT)
  },
)
