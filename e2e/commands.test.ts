import { expect, test } from 'vitest'
import { createProject, vitestConfig } from './harness/project.ts'

const source = (fallback) => `import { buggify } from 'ordeal'
export const load = () => (buggify('cache is cold') ? ${fallback} : 'value')`

test('a replay pasted into a shell has the folder, root, config, project and mode of its run', async () => {
  const projects =
    "[{ test: { name: 'int', include: ['*.int.ts'] } }, { test: { name: 'down', include: ['down.ts'] } }]"
  const project = createProject({
    'app/package.json': JSON.stringify({
      type: 'module',
      scripts: {
        test: "ordeal vitest run -r 'the root' -c int.config.ts --project int --mode staging --chaos --buggify-prob 1",
      },
    }),
    'app/the root/int.config.ts': vitestConfig(`{ projects: ${projects} }`),
    'app/the root/load.ts': source("'nothing'"),
    'app/the root/down.ts': "throw new Error('another project ran')",
    'app/the root/load.int.ts': `import { expect, test } from 'vitest'
import { load } from './load.ts'
test('loads', () => expect(load()).toBe('value'))`,
  })
  const run = await project.paste('npm --prefix app test')
  const command = /Replay: (.*)/.exec(run.output)[1]
  expect(command).toMatch(
    /^\(cd app && npx ordeal vitest run .* --project int --mode staging --chaos-plan \S+\)$/,
  )
  expect(await project.paste(command)).toMatchObject({
    code: 1,
    output: expect.stringContaining("expected 'nothing' to be 'value'"),
  })
  project.write({ 'app/the root/load.ts': source("'value'") })
  expect(await project.paste(command)).toMatchObject({ code: 0 })
})

test('a run that a program started gets a replay with its config too', async () => {
  const project = createProject({
    'other.config.ts': vitestConfig("{ include: ['*.int.ts'] }", '{ chaos: true, buggifyProb: 1 }'),
    'load.ts': source("'nothing'"),
    'load.int.ts': `import { expect, test } from 'vitest'
import { load } from './load.ts'
test('loads', () => expect(load()).toBe('value'))`,
    'run.js': `import { createVitest } from 'vitest/node'
const options = { config: 'other.config.ts', watch: false }
const vitest = await (createVitest.length > 1 ? createVitest('test', options) : createVitest(options))
await vitest.start()
await vitest.close()`,
  })
  const run = await project.node(['run.js', '--root', 'not-for-vitest'])
  const replay = await project.paste(/Replay: (.*)/.exec(run.output)[1])
  expect(replay.output).toContain("expected 'nothing' to be 'value'")
})
