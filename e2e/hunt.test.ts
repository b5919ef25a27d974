import { execFileSync } from 'node:child_process'
import { chmodSync, readdirSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { MADE_UP_KEY } from '../packages/agent/src/llm/fixtures/mock-api.ts'
import { createProject, toolchain } from './harness/project.ts'
import { checkout } from './harness/toolchain.ts'

const STAND_IN = join(checkout, 'e2e/fixtures/stand-in-agent.mjs')
const WORDS = { tarball: 'words.tgz' }
const PATIENCE = { timeout: 100_000, interval: 50 }

/** A project with a packed package, and the stand-in as the first `claude` on the path. npm is offline. */
function huntingGround(manifest) {
  const scripts = { postinstall: 'echo ran > "$STAND_IN_LOG.script"' }
  const project = createProject({
    'packages.json': JSON.stringify(manifest),
    'package/package.json': JSON.stringify({ name: 'words', version: '1.2.3', type: 'module', scripts }),
    'package/index.js':
      'export const initial = (name) => name[0].toUpperCase()\nexport const size = (text) => text.length\n',
    'package/index.d.ts':
      'export declare function initial(name: string): string\nexport declare function size(text: string): number\n',
    'bin/claude': `#!/bin/sh\nexec node '${STAND_IN}' "$@"\n`,
    'calls.log': '',
  })
  chmodSync(project.path('bin/claude'), 0o755)
  execFileSync('tar', ['czf', 'words.tgz', 'package'], { cwd: project.root })
  const env = {
    PATH: [project.path('bin'), dirname(toolchain.node), process.env.PATH].join(delimiter),
    STAND_IN_LOG: project.path('calls.log'),
    CLAUDE_CONFIG_DIR: project.path('claude'),
    npm_config_offline: 'true',
    ANTHROPIC_API_KEY: MADE_UP_KEY,
  }
  const start = (...args) => project.startOrdeal(['hunt', 'packages.json', '--json', ...args], env)
  const hunt = async (...args) => {
    const run = await start(...args).done
    return { ...run, ...JSON.parse(run.stdout) }
  }
  const lines = (file) => project.read(file).split('\n').filter(Boolean).map(JSON.parse)
  return { project, start, hunt, lines }
}

const statuses = ({ raw_details }) => raw_details.modules.map(({ module, status }) => `${module} ${status}`)

test('a scan gives verified reports, and a package that does not install costs only its row', async () => {
  const { project, hunt } = huntingGround({ gone: { tarball: 'gone.tgz' }, words: WORDS, 'node:os': {} })
  const run = await hunt('--no-agent', '-t', '2')
  expect(statuses(run), run.output).toEqual(['gone install_failed', 'words done', 'node:os skipped'])
  expect(run).toMatchObject({
    code: 1,
    findings: [{ kind: 'verified', strength: 'evidence', package: 'words' }],
  })
  expect(project.read(run.findings[0].path)).toMatch(/^> \*\*Verified.*words 1\.2\.3[\s\S]*initial\(""\)/)
  expect(project.exists('calls.log.script')).toBe(false)
  expect(readdirSync(project.path('results/words'))).toEqual([
    'aux_files',
    'bug_reports',
    'call_mappings.jsonl',
    'logs',
  ])
  const again = await hunt('--no-agent', '--shard', '2/3')
  expect(again).toMatchObject({ stderr: '', findings: run.findings })
  expect(statuses(again)).toEqual(['words done'])
})

test("an agent's reports are run on a clean install, merged and ranked", async () => {
  const { project, hunt, lines } = huntingGround({ words: WORDS, os: { type: 'node' } })
  const run = await hunt('--model', 'sonnet', '--max-cost', '2', '--max-workers', '2')
  expect(statuses(run), run.output).toEqual(['words done', 'node:os failed'])
  expect(run.findings).toMatchObject([
    { kind: 'verified', summary: 'again', also: [expect.stringContaining('initial')] },
    { kind: 'unverified', summary: 'invented', outcome: expect.stringContaining('mistake of its own') },
    { kind: 'unverified', summary: 'planted', outcome: 'its reproduction passes' },
  ])
  expect(run.summary).toContain('Cost: $0.50')
  expect(lines('calls.log')[0].flags).toMatchObject({
    model: 'sonnet',
    'max-budget-usd': '2',
    'permission-mode': 'dontAsk',
  })
  const [{ call_id, bug_reports }] = lines('results/words/call_mappings.jsonl')
  expect(bug_reports[1].outcome).toMatch(/^TypeError: .*toUpperCase/)
  expect(project.read(`results/words/aux_files/${call_id}/hunt-test.ts`)).toBe('// [ANTHROPIC_API_KEY]')
  expect(project.read(`results/words/logs/${call_id}.jsonl`)).toMatch(/\[ANTHROPIC_API_KEY\] \d+\.\d+/)
})

test('a killed hunt takes its agent with it, and goes on where it was, within its budget', async () => {
  const { project, start, hunt, lines } = huntingGround({ 'node:path': {}, 'node:url': {}, 'node:util': {} })
  const { child, done } = start('--max-cost', '1')
  await vi.waitFor(() => expect(lines('calls.log')).toHaveLength(2), PATIENCE)
  expect((await hunt()).summary).toContain(`Another hunt, process ${child.pid}`)
  child.kill('SIGKILL')
  await done
  const { pid } = lines('calls.log')[1]
  await vi.waitFor(() => expect(() => process.kill(pid, 0)).toThrow('ESRCH'), PATIENCE)

  // The killed call counts as all that it was allowed, and one that runs out of time as what it tells.
  const short = await hunt('--max-total-cost', '2', '-t', '3')
  expect(statuses(short)).toEqual(['node:path done', 'node:url timed_out', 'node:util unfinished'])
  expect(short).toMatchObject({ code: 2, raw_details: { cost_usd: 1.75, unknown_cost_usd: 1 } })
  expect(short.summary).toContain(
    'Cost: $0.75. Some runs of the agent reported no cost. Their limits add up to $1.00.',
  )

  project.write({ 'calls.log': '', 'calls.log.calm': '' })
  const rest = await hunt(
    '--retry-failures',
    '--agent',
    JSON.stringify(['node', STAND_IN, '{prompt}', '$(id); *']),
  )
  expect(rest.code, rest.output).toBe(0)
  expect(lines('calls.log').map(({ target, positionals }) => [target, positionals[1]])).toEqual([
    ['node:url', '$(id); *'],
    ['node:util', '$(id); *'],
  ])
})

test('an agent that is not installed stops the hunt, and costs no row', async () => {
  const { hunt, lines } = huntingGround({ 'node:path': {} })
  const run = await hunt('--agent', '["./no-such-agent", "{max_cost}"]')
  expect(run).toMatchObject({ code: 2, summary: expect.stringContaining('could not be started') })
  expect(lines('results/node+path/call_mappings.jsonl')).toMatchObject([
    { status: 'unfinished', cost_usd: 0 },
  ])
  expect((await hunt('--no-agent', '--model', 'opus')).summary).toContain('--model applies only to an agent')
})

test("a refused key stops the hunt at no cost, and the user's key helper is passed on alone", async () => {
  const { project, hunt, lines } = huntingGround({ 'node:net': {}, 'node:path': {} })
  const refused = await hunt()
  expect(refused).toMatchObject({
    code: 2,
    summary: expect.stringContaining('(401'),
    raw_details: { cost_usd: 0 },
  })
  expect(statuses(refused)).toEqual(['node:net unfinished', 'node:path unfinished'])
  expect(lines('calls.log')).toHaveLength(1)

  const helper = { apiKeyHelper: 'print-key', env: { ANTHROPIC_BASE_URL: 'http://gateway.invalid' } }
  const wider = { ...helper, env: { ...helper.env, PATH: '/' }, permissions: { allow: ['Bash'] } }
  project.write({ 'claude/settings.json': JSON.stringify(wider) })
  expect(statuses(await hunt())).toEqual(['node:net done', 'node:path done'])
  expect(lines('calls.log')[1].settings).toEqual(helper)
})
