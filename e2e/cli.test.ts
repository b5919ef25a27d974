import { describe, expect, test } from 'vitest'
import { createProject, toolchain } from './harness/project.ts'

const PASSING = "import { test } from 'vitest'\ntest('passes', () => {})"

describe('usage', () => {
  const project = createProject({})

  test.for([
    [['--version'], 0, /^\d+\.\d+\.\d+\n$/],
    [['init', '--help'], 0, /--dry-run/],
    [['vitest', '--help'], 0, /--reporter[\s\S]*--chaos-seed N/],
    [[], 2, /Usage: ordeal <command>/],
    [['inti'], 2, /Did you mean init\?/],
    [['init', '--dryrun'], 2, /Did you mean --dry-run\?/],
    [['link', '--undo=no'], 2, /--undo takes no value/],
    [
      ['vitest', '--buggify-prob', '2'],
      2,
      /^ordeal: --buggify-prob must be a number from 0 to 1, not 2\.\n$/,
    ],
    [['vitest', '--chaos-seed=abc'], 2, /^ordeal: --chaos-seed must be a whole number .*"abc"\.\n$/],
  ])('ordeal %j exits with %i', async ([args, code, output]) => {
    expect(await project.ordeal(args)).toMatchObject({ code, output: expect.stringMatching(output) })
  })
})

describe('chaos flags with no plugin', () => {
  const MISSING = 'does not have the plugin'

  test('fail a run, whether or not its tests pass', async () => {
    const failing = `${PASSING}\ntest('fails', () => { throw new Error() })`
    const project = createProject({ 'vitest.config.ts': null, 'a.test.ts': failing })
    expect(await project.vitest(['run', '--chaos', '--pool=threads'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(MISSING),
    })
  })

  test('are told of in watch mode, which never exits', async () => {
    const project = createProject({ 'vitest.config.ts': null, 'a.test.ts': PASSING })
    const { child, result, done } = project.startOrdeal(['vitest', '--watch', '--chaos'])
    try {
      await expect.poll(() => result.stderr, { timeout: 30_000 }).toContain(MISSING)
    } finally {
      child.kill()
      await done
    }
  })

  test('are not blamed for a config that does not load', async () => {
    const project = createProject({ 'vitest.config.ts': "throw new Error('broken config')" })
    const { output, code } = await project.vitest(['run', '--chaos'])
    expect(output).toContain('broken config')
    expect(output).not.toContain(MISSING)
    expect(code).toBe(1)
  })
})

describe('init', () => {
  const files = {
    'package.json': '\uFEFF{\r\n\t"scripts": {\r\n\t\t"prepare": "exit 3;"\r\n\t}\r\n}\r\n',
    'vitest.config.ts': null,
    'vite.config.ts': '\uFEFFexport default {\r\n  plugins: [],\r\n}\r\n',
    // Its own Vitest, so that the shared install's command stays as it is.
    'node_modules/vitest/package.json': '{ "bin": { "vitest": "./vitest.mjs" } }',
  }

  test('--dry-run changes nothing', async () => {
    const project = createProject(files)
    expect((await project.ordeal(['init', '--dry-run'])).stdout).toContain('would  vite.config.ts')
    for (const file of ['package.json', 'vite.config.ts']) expect(project.read(file)).toBe(files[file])
    expect(project.exists('ordeal.toml')).toBe(false)
  })

  test('keeps how files were saved, chains onto prepare, and is safe twice', async () => {
    const project = createProject(files)
    expect((await project.ordeal(['init'])).stdout).toContain('@ordeal/runtime, under "dependencies"')
    project.write({ 'ordeal.toml': '# mine' })
    expect((await project.ordeal(['init'])).stdout).not.toContain('done ')
    expect(project.read('ordeal.toml')).toBe('# mine')
    expect(project.read('vite.config.ts')).toBe(
      "\uFEFFimport { ordeal } from 'ordeal/vitest'\r\nexport default {\r\n  plugins: [ordeal()],\r\n}\r\n",
    )
    const prepare = 'exit 3 && (ordeal link || exit 0)'
    expect(project.read('package.json')).toBe(
      `\uFEFF{\r\n\t"scripts": {\r\n\t\t"prepare": "${prepare}",\r\n\t\t"dependencies": "ordeal link || exit 0"\r\n\t}\r\n}\r\n`,
    )
  })

  test('prints the two lines for a config that it cannot edit', async () => {
    const config = 'export default makeConfig()'
    const project = createProject({ ...files, 'vite.config.ts': config })
    expect((await project.ordeal(['init'])).stdout).toContain("import { ordeal } from 'ordeal/vitest'")
    expect(project.read('vite.config.ts')).toBe(config)
  })

  test('changes nothing when package.json is broken', async () => {
    const project = createProject({ ...files, 'package.json': '{' })
    expect(await project.ordeal(['init'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('is not valid'),
    })
    expect(project.read('vite.config.ts')).toBe(files['vite.config.ts'])
  })
})

test('init in a pnpm workspace adds the scripts that outlast an update of Vitest', async () => {
  const project = createProject({
    'pnpm-lock.yaml': '',
    'pnpm-workspace.yaml': 'packages:\n  - apps/*\n',
    'apps/a/package.json': '{}',
    'apps/a/node_modules/vitest/package.json': '{ "bin": "./vitest.mjs" }',
  })
  const cli = `${toolchain.root}/node_modules/ordeal/dist/cli.js`
  expect((await project.start('sh', ['-c', 'cd apps/a && node "$0" init', cli]).done).code).toBe(0)
  const scripts = (file) => JSON.parse(project.read(file)).scripts
  expect(scripts('package.json')).toEqual({ prepare: 'pnpm -C apps/a exec ordeal link || exit 0' })
  expect(scripts('apps/a/package.json')).toEqual({
    prepare: 'ordeal link || exit 0',
    vitest: 'ordeal vitest',
  })
})

describe('versions that do not fit', () => {
  const manifest = (name, version) => ({
    [`node_modules/${name}/package.json`]: JSON.stringify({ name, version }),
  })

  test('stop init before it changes anything, with the command that mends them', async () => {
    const project = createProject({
      'vitest.config.ts': 'export default {}',
      'pnpm-lock.yaml': '',
      ...manifest('vitest', '4.0.5'),
      ...manifest('fast-check', '3.23.0'),
    })
    expect(await project.ordeal(['init'])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(
        /vitest 4.0.5 is too old.* Run: pnpm add --save-dev 'vitest@\^4.1.1' .*fast-check@4\n$/,
      ),
    })
    expect(project.read('vitest.config.ts')).toBe('export default {}')
    expect(project.exists('ordeal.toml')).toBe(false)
  })

  test('stop a scan on Vitest 4.1.0, in JSON too', async () => {
    const { stdout } = await createProject(manifest('vitest', '4.1.0')).ordeal(['scan', '--json'])
    expect(JSON.parse(stdout)).toMatchObject({
      status: 'error',
      summary: expect.stringContaining('4.1.1 or later'),
    })
  })
})
