// Holds the direction of imports: a package sees only those before it, and only through their index.
import { readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { parseSync } from 'oxc-parser'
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
  'studio',
  'cli',
]
/** What a package must know nothing of. */
const FORBIDDEN = { runtime: /^[^.]/, core: /^(vite|@vitest\/|typescript|picocolors|node:(tty|readline))/ }

function specifiers(file) {
  const code = readFileSync(file, 'utf8')
  const { staticImports, staticExports, dynamicImports } = parseSync(file, code).module
  const requests = [...staticImports, ...staticExports.flatMap((each) => each.entries)]
  const literals = dynamicImports.map(({ moduleRequest: { start, end } }) => code.slice(start, end))
  return new Set([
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

const files = globSync('packages/*/src/**/*.{ts,tsx}')
const problems = files.flatMap((file) =>
  [...specifiers(file)].flatMap((specifier) => {
    const reason = objection(file, specifier)
    return reason ? `${file} imports ${specifier}: ${reason}` : []
  }),
)
console.log(problems.join('\n') || `Imports point one way in ${files.length} files.`)
process.exitCode = problems.length > 0 || files.length === 0 ? 1 : 0
