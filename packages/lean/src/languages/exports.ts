import { existsSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { ConfigError } from '@ordeal/errors'
import { readText } from '@ordeal/files'
import { type ModulePlan, planScans, type Selection } from '@ordeal/scan'
import { cachedSignatures, type Target } from '@ordeal/signatures'
import { builtFile, oneLine, runScans, type ScanItem } from '@ordeal/vitest'
import { parseSync } from 'oxc-parser'
import { type Checked, type CheckOrder, checkFailure } from '../check/checked.ts'
import { translateTypeScript } from '../typescript/translate.ts'
import type { SourceFunction, SourceSet, SourceSettings } from './language.ts'
import { outlineOf } from './outline.ts'

/** The code beside a file of declarations, if there is any. */
function codeFile(file: string): string {
  const code = file.replace(/\.d\.([cm]?)ts$/, '.$1js')
  return existsSync(code) ? code : file
}

/** The first syntax error of a module's own file. The type checker would read past it. */
function syntaxError({ source, label }: Selection['modules'][0]): string | undefined {
  if (source.kind !== 'file') return undefined
  const text = readText(source.id)
  const [error] = parseSync(source.id, text).errors
  const line = text.slice(0, error?.labels[0]?.start).split('\n').length
  return error && `${label}:${line} has a syntax error: ${oneLine(error.message).replace(/\.$/, '')}.`
}

function flawOf(module: Selection['modules'][0]): string | undefined {
  try {
    return syntaxError(module)
  } catch (error) {
    // The file is not text in any encoding that we read.
    if (error instanceof ConfigError) return error.message
    throw error
  }
}

function functionOf(
  { label, source }: ModulePlan,
  target: Target,
  broken: string | undefined,
): SourceFunction {
  const { name, isClass, member } = target
  const file = codeFile(target.file)
  const hole = { file, line: 1, topic: 'class', reason: 'A class and its methods have no translation.' }
  const request = source.kind === 'file' ? { file: source.id, name } : { file, name: target.declaredAs }
  return {
    ...{ id: `${label}:${name}`, module: label, name, file },
    screen: async () => (broken === undefined ? undefined : checkFailure('build_failure', broken)),
    translate: (namespace) =>
      isClass || member ? { kind: 'holes', holes: [hole] } : translateTypeScript({ ...request, namespace }),
    outline: (namespace) => (isClass || member ? undefined : outlineOf(target, file, namespace)),
  }
}

function checkedOf({ details, blocked, findings: [lost] }: ScanItem): Checked {
  if (details) return details as Checked
  const why = lost ? `${lost.call} ${lost.what}` : `importing its module has a ${blocked?.kind}`
  return checkFailure('build_failure', `The original cannot be run: ${oneLine(why)}.`)
}

/** The exported functions of some modules of JavaScript or TypeScript. They are checked in a scan's workers. */
export async function exportsOf(
  selection: Selection,
  { seed, workers, signal }: SourceSettings,
): Promise<SourceSet> {
  const broken = new Map(selection.modules.map((module) => [module.label, flawOf(module)]))
  const plans = await planScans(selection.config, selection.modules, selection.selectors)
  const functions = plans.flatMap((plan) =>
    plan.targets.map((target) => functionOf(plan, target, broken.get(plan.label))),
  )
  const unlisted = [...broken].flatMap(([label, error]) =>
    error && !functions.some(({ module }) => module === label) ? error : [],
  )
  const signatures = await cachedSignatures(
    selection.modules.map(({ source }) => source),
    selection.config.root,
  )
  const problems = plans.flatMap((plan) => plan.problems)
  if (problems.length > 0) throw new ConfigError([...unlisted, ...problems].join('\n'))
  return {
    functions: [...new Map(functions.map((one) => [one.id, one])).values()],
    problems: unlisted,
    isGone: (id) =>
      selection.modules.some(({ label, source }) => {
        const isExported = signatures[source.id]?.targets.some(({ name }) => id === `${label}:${name}`)
        return id.startsWith(`${label}:`) && isExported === false && !broken.get(label)
      }),
    async check(orders: readonly CheckOrder[], onChecked) {
      const open = new Map(
        functions.flatMap((one) => (orders.some(({ id }) => id === one.id) ? [[one.id, one]] : [])),
      )
      const labels = new Set([...open.values()].map(({ module }) => module))
      const onItem = (item: ScanItem): void => {
        const id = `${item.module}:${item.name}`
        if (open.delete(id)) onChecked(id, checkedOf(item))
      }
      const modules = selection.modules.filter(({ label }) => labels.has(label))
      const { errors, interrupted } = await runScans(
        { config: selection.config, modules, selectors: [...open.keys()], seed, workers, signal, onItem },
        { kind: 'imported', url: pathToFileURL(builtFile('model-job.js')).href, input: orders },
      )
      for (const { id, module } of interrupted ? [] : open.values()) {
        const error = errors.find((one) => one.includes(module)) ?? errors[0] ?? 'Its worker was lost.'
        onChecked(id, checkFailure('build_failure', `The original cannot be run. ${oneLine(error)}`))
      }
    },
  }
}
