// For each kind of failure in each layout of a project, the printed command pasted into `sh` fails with
// the bug's own message, and passes on the fix. The bug is there only under the layout's own Vitest
// settings, so a command that loses them calls it fixed.
import { beforeAll, describe, expect, test } from 'vitest'
import { createProject } from './harness/project.ts'

/** Each kind has a bug while `isBuggy` is true. `mark` tells its command from the others. */
const KINDS = {
  'an ordinary test': {
    mark: 'ordinary.test.ts',
    message: 'the order was dropped',
    files: {
      'ordinary.test.ts': `
        import { isBuggy } from '@bug'
        import { buggify } from 'ordeal'
        import { test } from 'vitest'
        test('ships', () => {
          if (buggify('queue is full', 0.99) && isBuggy) throw new Error('the order was dropped')
        })`,
    },
  },
  'an injected fault': {
    mark: 'injected.test.ts',
    message: 'the write was lost',
    files: {
      'injected.test.ts': `
        import { isBuggy } from '@bug'
        import { faults } from 'ordeal/test'
        import { expect, test } from 'vitest'
        test('saves', ({ chaosEnabled }) => {
          const db = { write: () => true }
          const save = () => { try { return db.write() } catch { return !isBuggy } }
          chaosEnabled.inject(faults.throws(db, 'write'))
          expect(save(), 'the write was lost').toBe(true)
        })`,
    },
  },
  'the I/O sweep': {
    mark: 'sweep.test.ts',
    message: "unhandled 'error' event",
    files: {
      'data.txt': 'some text',
      'src/copy.ts': `
        import { createReadStream } from 'node:fs'
        import { PassThrough } from 'node:stream'
        import { isBuggy } from '@bug'
        export const copy = (path: URL) => new Promise<string>((resolve, reject) => {
          let text = ''
          const source = createReadStream(path)
          if (!isBuggy) source.on('error', reject)
          source.pipe(new PassThrough()).on('data', (chunk) => { text += chunk }).on('end', () => resolve(text))
        })`,
      'sweep.test.ts': `
        import { expect, test } from 'vitest'
        import { copy } from './src/copy.js'
        test('copies', async () => {
          expect(await copy(new URL('data.txt', import.meta.url))).toBe('some text')
        })`,
    },
  },
  'a property': {
    mark: 'seeds/clips-',
    message: 'it is over the limit',
    files: {
      'property.test.ts': `
        import { isBuggy } from '@bug'
        import { nat } from 'fast-check'
        import { property } from 'ordeal/test'
        import { expect } from 'vitest'
        property('clips', [nat(20)], (n) => {
          expect(Math.min(n, isBuggy ? 11 : 10), 'it is over the limit').toBeLessThan(11)
        })`,
    },
  },
  'a machine': {
    mark: 'seeds/stack-',
    message: 'The invariant "keeps all" broke',
    files: {
      'machine.test.ts': `
        import { isBuggy } from '@bug'
        import { chaosTest, machine } from 'ordeal/test'
        chaosTest(machine('stack')
          .setup(() => ({ kept: 0, pushed: 0 }))
          .rule('push', (s) => { s.pushed++; if (!isBuggy || s.kept < 2) s.kept++ })
          .invariant('keeps all', (s) => s.kept === s.pushed))`,
    },
  },
  'a simulation': {
    mark: 'seeds/counts-',
    message: 'an update was lost',
    files: {
      'simulation.test.ts': `
        import { isBuggy } from '@bug'
        import { simulate } from 'ordeal/test'
        import { expect } from 'vitest'
        simulate('counts', async (sim) => {
          let count = 0
          const db = sim.io({ get: async () => count, set: async (n) => { count = n }, add: async () => { count++ } })
          const increment = async () => (isBuggy ? db.set((await db.get()) + 1) : db.add())
          await Promise.all([increment(), increment()])
          expect(count, 'an update was lost').toBe(2)
        })`,
    },
  },
  'a scan': {
    // Under a plain config it is replayed by its id.
    mark: /first\.ts|replay .*fnd_/,
    message: "reading 'length'",
    files: {
      'ordeal.toml': '[[scan]]\nmodule = "src/first.ts"\n',
      // A scan runs with the settings of one project, so its alias is the same in all.
      'src/first.ts': `
        import { isBuggy } from '@bug-everywhere'
        export const first = (words: string[]): number => (isBuggy ? words[0] : (words[0] ?? '')).length`,
    },
  },
}
const FLAGS = ['--chaos', '--chaos-io', '--chaos-seed', '1']

const resolving = (bug, everywhere = bug) =>
  `resolve: { alias: { '@bug': here('${bug}.ts'), '@bug-everywhere': here('${everywhere}.ts') } }`
const config = (settings) => `
import { fileURLToPath } from 'node:url'
import { ordeal } from 'ordeal/vitest'
const here = (file) => fileURLToPath(new URL(file, import.meta.url))
export default { plugins: [ordeal()], ${settings} }
`

/** The files of the kinds are in `folder`, and every command is typed in the project's top folder. */
const LAYOUTS = {
  'a plain config': { files: { 'vitest.config.ts': config(resolving('bug')) } },
  projects: {
    files: {
      'vitest.config.ts': config(`test: { projects: [
        { ${resolving('sound', 'bug')}, test: { name: 'sound' } },
        { ${resolving('bug')}, test: { name: 'the other' } },
      ] }`),
    },
  },
  'a second config': {
    args: ['-c', 'vitest.int.config.ts'],
    files: {
      'vitest.config.ts': config(resolving('sound')),
      'vitest.int.config.ts': config(resolving('bug')),
    },
  },
  'a sub-folder of a monorepo': {
    folder: 'packages/my app/',
    args: ['--root', 'packages/my app'],
    files: {
      'vitest.config.ts': null,
      'packages/my app/package.json': '{ "type": "module" }',
      'packages/my app/vitest.config.ts': config(resolving('bug')),
    },
  },
}

const flag = (isBuggy) => `export const isBuggy: boolean = ${isBuggy}`

describe.concurrent.for(Object.entries(LAYOUTS))('under %s', ([, { files, folder = '', args = [] }]) => {
  const runs = {}
  let output
  beforeAll(async () => {
    const own = Object.assign(
      { 'bug.ts': flag(true), 'sound.ts': flag(false) },
      ...Object.values(KINDS).map((kind) => kind.files),
    )
    const project = createProject({
      ...Object.fromEntries(Object.entries(own).map(([file, text]) => [folder + file, text])),
      ...files,
    })
    output = (await project.vitest(['run', ...args, ...FLAGS])).output
    const commands = [...output.matchAll(/^\s*Replay: (.+)$/gm)].map(([, command]) => command)
    for (const [kind, { mark }] of Object.entries(KINDS)) {
      const command = commands.find((each) => each.match(mark))
      if (command) runs[kind] = { command, before: await project.paste(command) }
    }
    project.write({ [`${folder}bug.ts`]: flag(false) })
    for (const run of Object.values(runs)) run.after = await project.paste(run.command)
  }, 600_000)

  test.for(Object.entries(KINDS))(
    'the command of %s shows the bug, and then the fix',
    ([kind, { message }]) => {
      expect(runs[kind], output).toBeDefined()
      const { command, before, after } = runs[kind]
      expect(before, command).toMatchObject({ code: 1, output: expect.stringContaining(message) })
      // A command that ran nothing must not count as a pass.
      expect(after, command).toMatchObject({
        code: 0,
        output: expect.stringMatching(/FIXED|Tests +[1-9]\d* passed/),
      })
    },
  )
})
