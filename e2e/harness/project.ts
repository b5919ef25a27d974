import { spawn } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { inject } from 'vitest'

export const toolchain = inject('toolchain')

const RUN_LIMIT_MS = 170_000
/** Variables by which this suite's own Vitest, or the shell around it, would steer the inner one. */
const INHERITED =
  /^(VITEST|ORDEAL|NODE_ENV$|TEST$|CI$|GITHUB_|FORCE_COLOR$|AI_AGENT$|ANTHROPIC|CLAUDE|npm_|INIT_CWD$)/

/** A Vitest config with the plugin. Both arguments are source text. */
export const vitestConfig = (test = '{}', options = '') => `
import { ordeal } from 'ordeal/vitest'
import { defineConfig } from 'vitest/config'
export default defineConfig({ plugins: [ordeal(${options})], test: ${test} })
`

/** Writes a project beside the built package. A file given as `null` is left out. */
export function createProject(files) {
  const root = mkdtempSync(join(toolchain.projects, 'project-'))
  const path = (file) => join(root, file)
  const read = (file) => readFileSync(path(file), 'utf8')
  const write = (more) => {
    for (const [file, content] of Object.entries(more)) {
      if (content === null) continue
      mkdirSync(dirname(path(file)), { recursive: true })
      writeFileSync(path(file), content)
    }
  }
  write({ 'package.json': '{ "type": "module" }', 'vitest.config.ts': vitestConfig(), ...files })

  /** Starts a program. `result` fills as it prints, and `done` gives it with the exit code. */
  const start = (command, args, env = {}) => {
    const outer = Object.entries(process.env).filter(([name]) => !INHERITED.test(name))
    const PATH = dirname(toolchain.node) + delimiter + process.env.PATH
    const child = spawn(command, args, {
      cwd: root,
      env: { ...Object.fromEntries(outer), PATH, NO_COLOR: '1', ...env },
      timeout: RUN_LIMIT_MS,
      killSignal: 'SIGKILL',
    })
    const result = { stdout: '', stderr: '', output: '' }
    for (const stream of ['stdout', 'stderr']) {
      child[stream].setEncoding('utf8').on('data', (chunk) => {
        const text = stripVTControlCharacters(chunk)
        result[stream] += text
        result.output += text
      })
    }
    const done = new Promise((resolve, reject) => {
      child.on('error', reject).on('close', (code) => resolve({ ...result, code }))
    })
    return { child, result, done }
  }
  const cli = join(toolchain.root, 'node_modules/ordeal/dist/cli.js')
  const startOrdeal = (args, env) => start(toolchain.node, [cli, ...args], env)
  const vitest = (args = [], env = {}) => startOrdeal(['vitest', ...args], env).done

  return {
    root,
    path,
    read,
    write,
    exists: (file) => existsSync(path(file)),
    start,
    startOrdeal,
    node: (args, env) => start(toolchain.node, args, env).done,
    ordeal: (args, env) => startOrdeal(args, env).done,
    /** Runs a printed command as a user would: in a plain shell, from a folder of the project. */
    paste(command, folder = '.') {
      const plain = process.env.PATH.split(delimiter).filter((dir) => !dir.endsWith('node_modules/.bin'))
      const PATH = [dirname(toolchain.node), ...plain].join(delimiter)
      return start('sh', ['-c', `cd "$0" && ${command}`, folder], { PATH }).done
    },
    /** Vitest through the launcher, so ordeal's flags are understood. */
    vitest,
    /** Vitest as it ships. */
    stockVitest: (args, env) =>
      start(toolchain.node, [join(toolchain.root, 'node_modules/vitest/vitest.mjs'), ...args], env).done,
    /** `vitest run`, with each test's entry from the JSON reporter in `tests`, by full name. */
    async results(args = [], env = {}) {
      const file = `results-${Math.random().toString(36).slice(2)}.json`
      const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${file}`]
      const run = await vitest(['run', ...args, ...reporters], env)
      if (!existsSync(path(file))) throw new Error(`Vitest wrote no results:\n${run.output}`)
      const json = JSON.parse(read(file))
      const entries = json.testResults.flatMap((module) => module.assertionResults)
      return { ...run, json, tests: Object.fromEntries(entries.map((test) => [test.fullName, test])) }
    },
  }
}

/** The `compilerOptions` of a strict Node project, for a fixture that is type-checked. */
export const STRICT_OPTIONS = {
  strict: true,
  module: 'nodenext',
  noEmit: true,
  skipLibCheck: true,
  types: ['node'],
}
