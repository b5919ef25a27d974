// Holds the direction of imports: a package sees only those before it, and only through their index.
// Inside a package no file may reach itself, even by types or by an import that is made later.
import { readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { parseSync, Visitor } from 'oxc-parser'
import { globSync } from 'tinyglobby'

const ORDER = [
  'runtime',
  'errors',
  'files',
  'config',
  'instrument',
  'project',
  'io',
  'core',
  'failures',
  'signatures',
  'scan',
  'vitest',
  'audit',
  'agent',
  'lean',
  'studio',
  'cli',
]
/** What a package must know nothing of. */
const FORBIDDEN = { runtime: /^[^.]/, core: /^(vite|@vitest\/|typescript|picocolors|node:(tty|readline))/ }

function specifiers(file) {
  const code = readFileSync(file, 'utf8')
  const { module, program } = parseSync(file, code)
  const { staticImports, staticExports, dynamicImports } = module
  const inTypes = []
  if (code.includes('import('))
    new Visitor({ TSImportType: ({ source }) => inTypes.push(source.value) }).visit(program)
  const requests = [...staticImports, ...staticExports.flatMap((each) => each.entries)]
  const literals = dynamicImports.map(({ moduleRequest: { start, end } }) => code.slice(start, end))
  return new Set([
    ...inTypes,
    ...requests.flatMap((each) => each.moduleRequest?.value ?? []),
    ...literals.filter((text) => /^['"]/.test(text)).map((text) => text.slice(1, -1)),
  ])
}

function objection(file, specifier) {
  const own = file.split('/')[1]
  if (!ORDER.includes(own)) return `the package ${own} has no place in the order`
  if (specifier.startsWith('.')) {
    const inside = posix.join(posix.dirname(file), specifier).startsWith(`packages/${own}/`)
    return inside ? undefined : 'another package is imported by its name, as @ordeal/<name>'
  }
  if (!file.endsWith('.test.ts') && FORBIDDEN[own]?.test(specifier)) return `${own} must not depend on it`
  const other = /^@ordeal\/(.*)/.exec(specifier)?.[1]
  const allowed = ORDER.slice(0, ORDER.indexOf(own))
  return other === undefined || allowed.includes(other)
    ? undefined
    : `${own} may import only: ${allowed.join(', ')}`
}

/** The shortest chain of imports from a file back to itself, if there is one. */
function cycleThrough(start, imported) {
  const chains = new Map([[start, [start]]])
  for (const [file, chain] of chains) {
    for (const next of imported.get(file) ?? []) {
      if (next === start) return [...chain, start]
      if (!chains.has(next)) chains.set(next, [...chain, next])
    }
  }
  return undefined
}

/** A line for each cycle. A file that one of them names starts no other. */
function cycles(imports) {
  const imported = new Map(
    imports.map(([file, all]) => [
      file,
      all.filter((one) => one.startsWith('.')).map((one) => posix.join(posix.dirname(file), one)),
    ]),
  )
  const named = new Set()
  return [...imported.keys()].flatMap((file) => {
    const cycle = named.has(file) ? undefined : cycleThrough(file, imported)
    for (const member of cycle ?? []) named.add(member)
    return cycle ? `A cycle: ${cycle.join(' -> ')}. Move what they share to a file of its own.` : []
  })
}

const files = globSync('packages/*/src/**/*.{ts,tsx}').sort()
const imports = files.map((file) => [file, [...specifiers(file)]])
const problems = [
  ...imports.flatMap(([file, all]) =>
    all.flatMap((specifier) => {
      const reason = objection(file, specifier)
      return reason ? `${file} imports ${specifier}: ${reason}` : []
    }),
  ),
  ...cycles(imports),
]
console.log(problems.join('\n') || `Imports point one way in ${files.length} files.`)
process.exitCode = problems.length > 0 || files.length === 0 ? 1 : 0
