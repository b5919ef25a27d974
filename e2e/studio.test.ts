// The studio and the HTML report, in real Chromium.
import { readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import axe from 'axe-core'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { createProject, toolchain } from './harness/project.ts'
import { openPage, printedLink } from './harness/studio.ts'

const MARKUP = '</script><img onerror=alert(1) src=x>'
const project = createProject({
  'src/text.ts': `import { sometimes } from 'ordeal'
    export function clean(text: string): string {
      sometimes(text === '', 'empty')
      return text // ${MARKUP}
    }`,
  'src/text.properties.ts': `import * as fc from 'fast-check'
    import { defineProperties } from 'ordeal/core'
    export default defineProperties({ title: ${JSON.stringify(MARKUP)}, properties: [{
      id: 'no-tags', label: ${JSON.stringify(MARKUP)}, functionName: 'clean', arbitrary: fc.constant(${JSON.stringify(MARKUP)}),
      run: ({ fn, input }) => ({ pass: !fn(input).includes('<'), actual: fn(input) }),
    }] })`,
  'src/race.test.ts': `import { simulate } from 'ordeal/test'
    import { expect } from 'vitest'
    simulate('no update is lost', async (sim) => {
      let count = 0
      const db = sim.io({ get: async () => count, set: async (to) => void (count = to) })
      const add = async () => db.set((await db.get()) + 1)
      sim.spawn('bystander', () => {}, { daemon: true })
      await Promise.all([sim.spawn('left', add), sim.spawn('right', add)])
      expect(count).toBe(2)
    })`,
  'src/endless.ts': `import { machine } from 'ordeal/core'
    const quick = machine('quick').setup(() => ({ n: 0 })).rule('add', (s) => void s.n++)
      .invariant('small', (s) => s.n < 3)
    const endless = machine('endless').setup(() => ({})).rule('tick', () => {})
    export { quick as a, endless }`,
  'src/values.test.ts': `import * as fc from 'fast-check'
    import { property } from 'ordeal/test'
    import { expect, vi } from 'vitest'
    property('spaces', [fc.constant('a  a')], (text) => expect('a a').toBe(text), { seed: 7, runs: 1 })
    property('colours', [], () => {
      const spy = vi.fn()
      spy(1)
      expect(spy).toHaveBeenCalledWith(2)
    }, { runs: 1 })`,
  'src/(shop)/cart.ts': `const helper = () => { const first = 1; return first }
    export class Cart {
      size(): number { return helper() }
    }
    export function first(items: string[]): number {
      return items[0].length
    }`,
  'ordeal.toml': ['Cart.size', 'first']
    .map((target) => `[[scan]]\nmodule = "src/(shop)/cart.ts"\ntargets = ["${target}"]\nmax_examples = 20\n`)
    .concat('[[scan]]\nmodule = "src/text.ts"\ntargets = ["claen"]\n')
    .join(''),
  'src/notes.ts': `import { createReadStream } from 'node:fs'
    import { buggify } from 'ordeal'
    export const read = (path: string) =>
      new Promise((done) => createReadStream(path).on('data', done))
    export const price = () => (buggify('stale price', 1) ? 1 : 2)`,
  'src/notes.test.ts': `import { expect, test } from 'vitest'
    import { price, read } from './notes.ts'
    test('it reads', async () => expect(String(await read('notes.txt'))).toBe('hello'))
    test('it is priced', () => expect(price()).toBe(2))`,
  'notes.txt': 'hello',
  'src/late.ts': `import fs from 'node:fs/promises'
    export const put = (text: string) => void fs.writeFile('late', text).catch(() => {})
    export const get = () => fs.readFile('late', 'utf8')`,
  'src/late.test.ts': `import { writeFileSync } from 'node:fs'
    import { expect, test } from 'vitest'
    import { get, put } from './late.ts'
    test('unawaited', { retry: 50 }, async () => {
      writeFileSync('late', 'old')
      put('new')
      expect(await get()).toBe('new')
    })`,
  'long-trace.js': `import { saveTrace } from 'ordeal/core'
    const step = (_, at) => ({ type: 'rule', name: 'add', args: [at + 1], fired: [], repeated: false, outcome: '', choices: [] })
    const steps = [{ type: 'setup', args: [], choices: [] }, ...Array.from({ length: 10_000 }, step)]
    const failure = { kind: 'rule', name: 'add', message: 'Error: full' }
    saveTrace({ kind: 'machine', name: 'a long run', seed: 1, failure, steps, events: [] }, '.ordeal/seeds')`,
})

let server, link, browser, page, trouble
beforeAll(async () => {
  server = project.startOrdeal(['ui', '--port', '0'])
  link = await printedLink(server.child)
  const home = [`${new URL(link).origin}/`, pathToFileURL(project.root).href]
  ;({ browser, page, trouble } = await openPage(home, { permissions: ['clipboard-read', 'clipboard-write'] }))
})
afterEach(() => expect(trouble.splice(0)).toEqual([]))
afterAll(async () => {
  server.child.kill()
  await browser?.close()
})

const press = (name) => page.getByRole('button', { name, exact: typeof name === 'string' }).click()
const see = (text) => page.getByRole('main').getByText(text).first().waitFor()
const panel = (name) => page.locator('.panel', { has: page.getByRole('heading', { name }) })

async function copied(what) {
  await press(`Copy ${what}`)
  await page.getByRole('button', { name: `Copy ${what}` }).waitFor({ state: 'detached' })
  return page.evaluate(() => navigator.clipboard.readText())
}

/** axe finds nothing, and nothing sticks out: light on a phone's width, and dark on a laptop's. */
async function expectUsable() {
  await page.evaluate(axe.source)
  for (const [width, colorScheme] of [
    [390, 'light'],
    [1366, 'dark'],
  ]) {
    await page.setViewportSize({ width, height: 800 })
    await page.emulateMedia({ colorScheme })
    const { violations } = await page.evaluate(() => globalThis.axe.run({ resultTypes: ['violations'] }))
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([])
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width)
  }
}

async function expectMarkupIsText() {
  await see(`'${MARKUP}'`)
  expect(await page.locator('.facts code').allInnerTexts()).toEqual([`'${MARKUP}'`, `'${MARKUP}'`])
  expect(await page.locator('img').count()).toBe(0)
}

test('an example fails, is stepped through by keyboard, and is rerun with another seed', async () => {
  await page.goto(link)
  await see('See a failure')
  await expectUsable()
  await page.getByRole('button', { name: 'cache buggy' }).press('Enter')
  await see('Step 4 of 4, where it fails')
  await page.getByRole('listbox', { name: 'Steps' }).press('ArrowUp')
  await see('Step 3 of 4')
  expect(await page.locator('.detail').innerText()).toMatch(
    /set\('a', 1\).*Faults on\s+throwsAfter\(Db.write\).*State changes\s+db.rows.get\('a'\) 0 → 1/s,
  )
  await press('First')
  await see('Step 0 of 4')
  expect(await panel('Shrink path').getByRole('listitem').last().innerText()).toMatch(/^4 steps/)
  expect(await panel('Transitions').getByRole('cell').count()).toBe(16)
  await panel('Coverage over time')
    .getByRole('img', { name: /\d+ edges/ })
    .waitFor()
  await expectUsable()

  await page.getByLabel('Seed').fill('7')
  await page.getByLabel('Runs').fill('50')
  await press('Run')
  await see('--seed 7')
  expect(await copied('command')).toMatch(/^npx ordeal example run cache-buggy --seed 7 --path t1:\S+$/)
  expect(await copied('test')).toContain("run.on('throwsAfter(Db.write)')")
  await press('Other files…')
  await press('cache buggy')
  expect(await page.getByLabel('Seed').inputValue()).toBe('7')
})

test('a saved race opens as swimlanes with its causal slice, and replays', async () => {
  expect((await project.vitest(['run', 'race'])).output).toContain('The failure is saved')
  await page.goto(link)
  await press(/^no update is lost/)
  await see('as it was saved')
  const lanes = async () => (await page.locator('.virtual-head strong').allTextContents()).sort()
  expect(await lanes()).toEqual(['bystander', 'left', 'right'])
  await expectUsable()
  await page.getByLabel('Only the causal slice').check()
  expect(await lanes()).toEqual(['left', 'right'])
  await press('Replay')
  await see('Regression test')
  expect(await page.getByRole('status').innerText()).toBe('1 failed')
  expect(await copied('command')).toMatch(/^npx ordeal replay \.ordeal\/seeds\/no-update-is-lost\S+\.json$/)
})

const rows = async () =>
  (await page.locator('.results tbody tr').allInnerTexts()).map((row) =>
    row.trim().split(/\s+/).slice(0, 4).join(' '),
  )

test('a run outlives a double click, a reload and an example, and a cancel keeps what it found', async () => {
  await page.goto(link)
  await press(/^endless.ts/)
  await page.getByLabel('Runs').fill('2000')
  await press('Run')
  await page.getByRole('status').getByText('1 failed, 1 passed').waitFor()
  await press('endless')
  await page.getByLabel('Runs').fill('1000000000000')
  await page.getByRole('button', { name: 'Run only this' }).dblclick()
  await see(/^endless: [\d,]+ runs?$/)
  await press('max fixed')
  await page.getByRole('status').getByText('passed').waitFor()
  await page.goBack()
  await page.reload()
  await page.getByRole('heading', { name: 'endless', exact: true }).waitFor()
  expect(await rows()).toEqual([
    'fail quick machine src/endless.ts:2',
    'running endless machine src/endless.ts:4',
  ])
  await page.getByRole('button', { name: /^endless.ts running/ }).waitFor()

  await page.getByRole('button', { name: 'Cancel' }).press('Enter')
  await see('The run was cancelled')
  expect(await page.evaluate(() => document.activeElement.textContent)).toBe('Cancel')
  await press('Run')
  await see(/^quick: [\d,]+ runs?, 1 failure$/)
  await press('Cancel')
  await see(/The search was cancelled after [\d,]+ runs?/)
  await see('at src/endless.ts:3')
  await expectUsable()
})

test("a scan runs every entry of its module, with the parser's places, and refuses a misspelt target", async () => {
  await page.goto(link)
  await press(/^src\/\(shop\)/)
  await press('Run')
  await page.getByRole('status').getByText('1 passed').waitFor()
  expect((await rows()).map((row) => row.replace(/^\w+ /, ''))).toEqual([
    'first scan src/(shop)/cart.ts:5',
    'Cart.size scan src/(shop)/cart.ts:3',
  ])
  await see('at src/(shop)/cart.ts:6')
  await press(/^src\/text.ts/)
  await press('Run')
  await page.getByRole('alert').getByText('"claen" matches no exported function').waitFor()
})

test('a trace of 10,000 steps has only the rows in sight in the document', async () => {
  await project.node(['long-trace.js'])
  await page.goto(link)
  await press(/^a long run/)
  await see('Step 10,000 of 10,000')
  await page.getByRole('listbox').evaluate((list) => list.scrollTo(0, list.scrollHeight / 2))
  await page.getByRole('option', { name: 'add(5003)' }).click()
  await see('Step 5,003 of 10,000')
  expect(await page.getByRole('option').count()).toBeLessThan(60)
})

test("the project's suite shows its properties' places, and markup as text", async () => {
  await page.goto(link)
  await press(/^text.properties.ts/)
  await page.getByLabel('Module').fill('../text.ts')
  await press('Run')
  await page.getByRole('alert').getByText('outside the project').waitFor()
  await page.getByLabel('Module').fill('src/text.ts')
  await press('Run')
  await expectMarkupIsText()
  expect(await panel('Properties and sites').getByRole('row').last().innerText()).toMatch(
    /open\s+empty\s+sometimes: never true in 400 hits\s+src\/text.ts:3/,
  )
})

test("a sweep's race is a timeline of its flows, and replays", async () => {
  expect((await project.vitest(['run', 'late', '--chaos-io'])).output).toContain('EVIDENCE  race')
  await page.goto(link)
  await press(/^unawaited race/)
  await press('Replay')
  await page.getByRole('status').getByText('1 failed').waitFor()
  expect(await page.getByRole('listbox', { name: 'Timeline' }).innerText()).toMatch(
    /^1\s+flow 1: fs: open late.*flow 2: fs: \w+ late\s+fault: late/s,
  )
})

async function expectSweepFinding() {
  await see('where the fault strikes')
  expect(
    await page.getByRole('listbox', { name: 'Timeline' }).getByRole('option', { selected: true }).innerText(),
  ).toMatch(/fs: \w+ notes.txt\s+fault: E\w+/)
  await expectUsable()
}

async function expectIoMap() {
  const row = page.getByRole('table', { name: 'I/O sites' }).getByRole('row').nth(1)
  expect(await row.innerText()).toMatch(/fs: open notes.txt\s+src\/notes.ts:4\s+fs\s+\d+ crash/)
}

test("an ordinary test's failure, a sweep's finding and its map are listed and shown", async () => {
  const run = await project.vitest(['run', 'notes', '--chaos', '--chaos-io'])
  expect(run.code, run.output).toBe(1)
  await page.goto(link)
  await press(/^it is priced/)
  await see(/stale price +src\/notes.ts:5/)
  await press(/^it reads crash/)
  await expectSweepFinding()
  expect(await copied('command')).toMatch(/^npx ordeal replay fnd_\w+$/)
  await press(/^I\/O map/)
  await expectIoMap()
  await expectUsable()
})

test('the page says so when its server has ended', async () => {
  server.child.kill('SIGINT')
  expect((await server.done).code).toBe(0)
  await press(/^it is priced/)
  await page.getByRole('alert').getByText('Start ordeal ui again').first().waitFor()
})

test('a report opens from its file with every saved failure, and markup is text there and in the Markdown', async () => {
  rmSync(project.path('.ordeal/seeds'), { recursive: true })
  const run = await project.ordeal(['report', '--out-dir', 'out'])
  expect(run.code, run.output).toBe(1)
  await page.goto(pathToFileURL(project.path('out/report.html')).href)
  await expectMarkupIsText()
  await press('it reads')
  await expectSweepFinding()
  await expectIoMap()
  const markdown = project.read('out/report.md')
  expect(markdown).toContain(`Counterexample  '${MARKUP}'`)
  expect(markdown.replace(/^(`{3,})\w+\n.*?^\1$/gms, '')).not.toMatch(/(?<!\\)<(img|\/script)/)
})

// `script` gives the command a pseudo-terminal. Its flags are those of Linux.
test.runIf(process.platform === 'linux')(
  'from a terminal, values keep their spaces and gain no colour codes',
  async () => {
    const cli = join(toolchain.root, 'node_modules/ordeal/dist/cli.js')
    const command = `node '${cli}' report --explore src/values.test.ts --out-dir terminal`
    const env = { NO_COLOR: undefined, TERM: 'xterm-256color' }
    const run = await project.start('script', ['-qec', command, '/dev/null'], env).done
    expect(run.output).toMatch(/spaces +seed 7,/)
    const traces = readdirSync(project.path('.ordeal/replays')).map((name) => `.ordeal/replays/${name}`)
    for (const file of [...traces, 'terminal/report.json', 'terminal/report.md'])
      expect(project.read(file)).not.toMatch(/\[\d+m/)
    await page.goto(pathToFileURL(project.path('terminal/report.html')).href)
    expect(await page.locator('.facts code').allInnerTexts()).toEqual(["'a  a'", "'a  a'", "'a a'"])
    await press('colours')
    expect(await page.locator('.summary').innerText()).toMatch(/called with arguments: \[ 2 \]\s+Received:/)
  },
)
