// The one writer of test files. Each kind of failure only says what its test holds, as a `TestDraft`.
import { printable } from '../text/show.ts'
import { quote } from './value-source.ts'

/** What `generateTest` writes: a Vitest file, a script for Node, or a report that holds the Vitest file. */
export type TestFormat = 'vitest' | 'script' | 'markdown'

/** A binding, such as `a`, `a as b` or `* as c`, and the specifier that it is imported from. */
export type TestImport = readonly [from: string, binding: string]

/** How a test reaches its model. `from` is the specifier of the model's module, or of its suite's. */
export type ModelSource =
  /** `exportName` is undefined if the module cannot be imported plainly. */
  | { readonly from: string; readonly name: string; readonly exportName: string | undefined }
  /** One property of a suite, on the module with this specifier. */
  | { readonly from: string; readonly module: string; readonly id: string }

/** Stands for the model in the lines of a draft. No quoted text holds this character. */
export const MODEL = '\0'

/** One failure, ready to be written out. Plain data, so that a file can hold those of several workers. */
export interface TestDraft {
  /** What failed, as the heading of a report. */
  readonly name: string
  readonly title: string
  /** A sentence to stand above the test. */
  readonly comment?: string | undefined
  readonly model?: ModelSource | undefined
  readonly imports: readonly TestImport[]
  /** The source of the functions that the lines call, by name. */
  readonly helpers?: Readonly<Record<string, string>> | undefined
  /** The body of the test. */
  readonly lines: readonly string[]
  /** The lines call the user's exports with generated values, which their declared types may refuse. */
  readonly callsExports?: boolean | undefined
  /** It has limits of its own, and Vitest's would end it before they are reported. */
  readonly isSlow?: boolean | undefined
  /** Comments that the test file must start with, such as the one that chooses jsdom. */
  readonly pragmas?: readonly string[] | undefined
  /** The analysis, or else the failure, as text. */
  readonly report: string
}

const MAX_TITLE_LENGTH = 120
const MAX_IMPORT_LENGTH = 100
/** Names that the generated code uses itself, or that cannot be bound. */
const TAKEN =
  /^(test|expect|vi|explore|machine|run|runSteps|runSchedule|replayPlan|importModel|console|process|error|default|undefined|NaN|Infinity|Object|Map|Set|Date|RegExp|Buffer|URL\w*|\w+Array|\w+Of|(model|suite|subject)\d*)$/

/** Lines one level further in. */
export const indented = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`)

/** One call of `test`. `options` is source text. */
export function testLines(
  title: string,
  body: readonly string[],
  isAsync: boolean,
  options?: string,
): string[] {
  const start = [quote(title), ...(options ? [options] : []), `${isAsync ? 'async ' : ''}() => {`]
  return [`test(${start.join(', ')}`, ...indented(body), '})']
}

/** The import statements for some bindings: packages first, and one statement for the names of each module. */
export function importLines(imports: readonly TestImport[]): string[] {
  const specifiers = [...new Set(imports.map(([from]) => from))]
  const isPackage = (from: string): boolean => !from.startsWith('.')
  const ordered = [...specifiers.filter(isPackage).sort(), ...specifiers.filter((from) => !isPackage(from))]
  return ordered.flatMap((from) => {
    const bindings = [...new Set(imports.flatMap(([each, binding]) => (each === from ? binding : [])))].sort()
    const names = bindings.filter((binding) => !binding.startsWith('* '))
    const end = `from ${quote(from)}`
    const only = /^default as (\S+)$/.exec(names.join(' '))?.[1]
    const line = `import ${only ?? `{ ${names.join(', ')} }`} ${end}`
    const named = line.length <= MAX_IMPORT_LENGTH ? line : `import {\n  ${names.join(',\n  ')},\n} ${end}`
    const whole = bindings.flatMap((binding) => (names.includes(binding) ? [] : `import ${binding} ${end}`))
    return names.length > 0 ? [...whole, named] : whole
  })
}

function titleOf({ title }: TestDraft): string {
  const letters = [...title]
  return letters.length > MAX_TITLE_LENGTH ? `${letters.slice(0, MAX_TITLE_LENGTH).join('')}…` : title
}

/** What brings in each model once, and the expression for each draft's model. */
function bindModels(drafts: readonly TestDraft[]): {
  imports: TestImport[]
  loads: string[]
  models: string[]
} {
  const [imports, loads]: [TestImport[], string[]] = [[], []]
  const bound = new Map<string, string>()
  const bind = (model: ModelSource): string => {
    const { from } = model
    const earlier = [...bound.values()].filter((each) => each.includes('(') === 'module' in model).length
    const number = earlier > 0 ? earlier + 1 : ''
    if ('module' in model) {
      imports.push([model.module, `* as subject${number}`], [from, `default as suite${number}`])
      return `suite${number}.model(subject${number}, ${quote(model.id)})`
    }
    const { name, exportName } = model
    const isName = exportName !== undefined && /^[a-z_$][\w$]*$/i.test(exportName)
    const isFree = isName && !TAKEN.test(exportName) && ![...bound.values()].includes(exportName)
    const variable = isFree ? exportName : `model${number}`
    imports.push(
      isName ? [from, isFree ? variable : `${exportName} as ${variable}`] : ['ordeal/test', 'importModel'],
    )
    if (!isName)
      loads.push(`const ${variable} = await importModel(() => import(${quote(from)}), ${quote(name)})`)
    return variable
  }
  const models = drafts.map(({ model }) => {
    if (!model) return ''
    const key = JSON.stringify(model)
    if (!bound.has(key)) bound.set(key, bind(model))
    return bound.get(key) as string
  })
  return { imports, loads, models }
}

/** The parts of a file. What `kept` already imports or defines is left out. */
function partsOf(
  drafts: readonly TestDraft[],
  isTest: boolean,
  kept = '',
): { head: string[]; blocks: string[] } {
  const { imports, loads, models } = bindModels(drafts)
  const needed = [...drafts.flatMap((draft) => draft.imports), ...imports]
  const all = isTest
    ? [...needed, ['vitest', 'test'] as const]
    : needed.map(([from, binding]) => [from === 'ordeal/test' ? 'ordeal/core' : from, binding] as const)
  const imported = (kept.match(/^import \{[^}]*/gm) ?? []).flatMap((statement) => statement.split(/[^\w$]+/))
  const helpers = Object.entries(Object.assign({}, ...drafts.map((draft) => draft.helpers)))
  const cases = drafts.map((draft, index) => {
    const body = draft.lines.map((line) => line.replaceAll(MODEL, () => models[index] as string))
    const lines = isTest
      ? testLines(titleOf(draft), body, true, draft.isSlow ? '{ timeout: 0 }' : undefined)
      : [...body, `console.log(${quote(`Passes now: ${titleOf(draft)}`)})`]
    return [...(draft.comment ? [`// ${printable(draft.comment)}`] : []), ...lines].join('\n')
  })
  const pragmas = new Set(isTest ? drafts.flatMap((draft) => draft.pragmas ?? []) : [])
  return {
    head: [...pragmas, ...importLines(all.filter(([, binding]) => !imported.includes(binding)))],
    blocks: [
      ...(loads.length > 0 ? [loads.join('\n')] : []),
      ...helpers.flatMap(([name, source]) => (kept.includes(`function ${name}`) ? [] : String(source))),
      ...cases,
    ],
  }
}

function program(drafts: readonly TestDraft[], isTest: boolean): string {
  const { head, blocks } = partsOf(drafts, isTest)
  return `${[head.join('\n'), ...blocks].join('\n\n')}\n`
}

/** A test file with more tests at its end, and their imports after its first line. Nothing in it changes. */
export function withTests(existing: string, drafts: readonly TestDraft[]): string {
  if (drafts.length === 0) return existing
  const [first = '', ...rest] = existing.trimEnd().split(/\r?\n/)
  const { head, blocks } = partsOf(drafts, true, rest.join('\n'))
  const text = `${[[first, ...head, ...rest].join('\n'), ...blocks].join('\n\n')}\n`
  return existing.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text
}

/** A code block that nothing in the text can close. */
export function fenced(language: string, text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2)
  const fence = '`'.repeat(longest + 1)
  return `${fence}${language}\n${text.trimEnd()}\n${fence}`
}

/** Text that Markdown and HTML take for nothing else, on one line. */
export const markdownText = (text: string): string =>
  printable(text)
    .replace(/\p{Surrogate}/gu, '\ufffd')
    .replace(/[!#$&*<>@[-`{-~]|^[-+=]|(?<=^\d+)[.)]|:(?=\/\/)/g, '\\$&')

function markdown(draft: TestDraft): string {
  const heading = markdownText(draft.name)
  return [
    `# ${heading}`,
    fenced('text', draft.report),
    '## Regression test',
    fenced('ts', program([draft], true)),
  ].join('\n\n')
}

/** One file that holds all these failures. */
export function testSource(drafts: readonly TestDraft[], format: TestFormat): string {
  return format === 'markdown'
    ? `${drafts.map(markdown).join('\n\n')}\n`
    : program(drafts, format === 'vitest')
}
