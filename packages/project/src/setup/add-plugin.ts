import { keyName, parse, resolver, unwrap, walk } from '@ordeal/instrument'
import MagicString from 'magic-string'
import type { Node, ObjectExpression, Program } from 'oxc-parser'
import { configObjects, exportedConfig } from './config-objects.ts'
import { lineEnd } from './step.ts'

const MODULE = 'ordeal/vitest'

/** How adding the plugin to a config file went. */
export type PluginEdit = { kind: 'edited'; code: string } | { kind: 'present' } | { kind: 'unsure' }

/** The names in a file, the functions that it calls, and what it calls the plugin if it imports it. */
function survey(program: Program): { names: Set<string>; called: Set<string>; imported: string | undefined } {
  const found = {
    names: new Set<string>(),
    called: new Set<string>(),
    imported: undefined as string | undefined,
  }
  walk(program, {
    enter({ node, parent }) {
      if (node.type === 'Identifier') found.names.add(node.name)
      if (node.type === 'CallExpression') {
        found.called.add(
          keyName(node.callee.type === 'MemberExpression' ? node.callee.property : node.callee, false) ?? '',
        )
      }
      const fromOrdeal = parent?.node.type === 'ImportDeclaration' && parent.node.source.value === MODULE
      if (fromOrdeal && node.type === 'ImportSpecifier' && keyName(node.imported, false) === 'ordeal') {
        found.imported = node.local.name
      }
    },
  })
  return found
}

/** What goes between two items of a list: a new line with the item's indent, if the item starts its line. */
function gapBefore(code: string, item: Node): string {
  const lead = code.slice(code.lastIndexOf('\n', item.start) + 1, item.start)
  return lead.trim() === '' ? lineEnd(code) + lead : ' '
}

function addToObject(source: MagicString, object: ObjectExpression, call: string): void {
  const code = source.original
  const plugins = object.properties.findLast(
    (each) => each.type === 'Property' && keyName(each.key, each.computed) === 'plugins',
  )
  if (plugins?.type !== 'Property') {
    const [first] = object.properties
    const entry = first ? `${gapBefore(code, first)}plugins: [${call}],` : ` plugins: [${call}] `
    source.appendLeft(object.start + 1, entry)
    return
  }
  const list = unwrap(plugins.value)
  if (list.type === 'ArrayExpression') {
    // At the front, a comment at the end of a neighbour's line stays with that neighbour.
    const first = list.elements.find((element) => element !== null)
    const gap = first ? gapBefore(code, first) : ''
    source.appendLeft(list.start + 1, gap.includes('\n') ? `${gap}${call},` : first ? `${call}, ` : call)
    return
  }
  // Vite flattens nested lists and drops empty entries, so this is right whatever the expression gives.
  source.appendLeft(plugins.value.start, `${plugins.shorthand ? 'plugins: ' : ''}[${call}, `)
  source.appendLeft(plugins.value.end, ']')
}

function addImport(source: MagicString, program: Program, name: string, commonJs: boolean): void {
  const code = source.original
  const imports = program.body.filter((node) => node.type === 'ImportDeclaration')
  const quote = (imports[0]?.source.raw ?? /require\((.)/.exec(code)?.[1])?.startsWith('"') ? '"' : "'"
  const semicolon = program.body.some((node) => code[node.end - 1] === ';') ? ';' : ''
  const from = quote + MODULE + quote
  const requires = commonJs && imports.length === 0
  const binding = name === 'ordeal' ? name : `ordeal${requires ? ':' : ' as'} ${name}`
  const line =
    (requires ? `const { ${binding} } = require(${from})` : `import { ${binding} } from ${from}`) + semicolon
  // Comments that must stay first (`/// <reference>`, `@ts-check`) keep their place.
  const before = imports.at(-1) ?? program.body.findLast((node) => 'directive' in node && node.directive)
  const restOfLine = before && /^[ \t]*(\/\/.*)?(?=\r?\n)/.exec(code.slice(before.end))
  if (before && restOfLine) source.appendLeft(before.end + restOfLine[0].length, lineEnd(code) + line)
  else
    source.appendLeft(
      /^(?:(?:#!|\/\/\/|\/\/\s*@ts-(?:no)?check).*\r?\n)*/.exec(code)?.[0].length ?? 0,
      line + lineEnd(code),
    )
}

/** Adds `ordeal()` to the text of a Vite or Vitest config, and changes nothing else. */
export function addPlugin(code: string, file: string): PluginEdit {
  const program = parse(code, file)
  if (!program) return { kind: 'unsure' }
  const { names, called, imported } = survey(program)
  const name = imported ?? (names.has('ordeal') ? 'ordealPlugin' : 'ordeal')
  if (code.includes(MODULE) && (called.has(name) || called.has('ordeal'))) return { kind: 'present' }

  const exported = exportedConfig(program)
  const objects = exported && configObjects(program, exported.node, resolver(program))
  if (!exported || !objects) return { kind: 'unsure' }
  const source = new MagicString(code)
  if (!imported) addImport(source, program, name, exported.commonJs)
  for (const object of objects) addToObject(source, object, `${name}()`)
  const edited = source.toString()
  return parse(edited, file) ? { kind: 'edited', code: edited } : { kind: 'unsure' }
}
