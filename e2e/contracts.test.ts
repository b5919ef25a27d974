import { beforeAll, describe, expect, test } from 'vitest'
import { createProject } from './harness/project.ts'

/** For each pair of twins: its checks, more keys, and what is said of the unsafe one. */
const CONTRACTS = {
  Show: [
    'shell_path_safety',
    'kwargs = { path = "tmp/my file" }\ntracked_params = ["path"]',
    /in which `path` is split into several words/,
  ],
  Build: ['shell_injection', '', /returns "echo sample; echo \w+", in which `name` starts a command/],
  Read: ['shell_injection_check', '', /puts `name` into the command of execSync at line \d+/],
  Env: [
    'protected_env_vars',
    'kwargs = { env = { PATH = "/bin" }, extra = { PATH = "/x" } }\nprotected_keys = ["PATH"]\nenv_param = "env"',
    /with another PATH: "\/x"/,
  ],
  Reset: ['protected_env_keys', '', /leaves process.env without HOME/],
  Call: ['json_tool_call_normalization', '', /which JSON turns into/],
  'Job.stop': [
    'cleanup_teardown',
    'phase = "cleanup"\nhandler_name = "cleanupDisk"',
    /never calls cleanupNet when cleanupDisk throws/,
  ],
  'Job.rollout': [
    'cancellation_safety',
    'phase = "rollout"\nfollowup_phases = ["cleanup"]\nfault = "cancel_rollout"',
    /never calls cleanupDisk when step is cancelled/,
  ],
  Wait: ['cleanup_after_cancellation', '', /never calls onClose when its signal is aborted/],
}
const entries = Object.entries(CONTRACTS).flatMap(([name, [check, keys]]) =>
  ['safe', 'unsafe'].map(
    (twin) => `[[contracts]]\ntarget = "src/promises.ts:${twin}${name}"\nchecks = ["${check}"]\n${keys}`,
  ),
)

const project = createProject({
  'src/promises.ts': `
    import { execFile, execSync } from 'node:child_process'
    import { promisify } from 'node:util'
    const run = promisify(execFile)
    const quote = (text: string): string => "'" + text.replaceAll("'", "'\\\\''") + "'"
    type Env = Record<string, string>
    export const unsafeShow = (path: string) => execSync(\`echo \${path}\`)
    export const safeShow = (path: string) => run('echo', [path])
    export const unsafeBuild = (name: string): string => \`echo \${name}\`
    export const safeBuild = (name: string): string => \`echo \${quote(name)}\`
    export const unsafeRead = (name: string) => execSync('echo ' + name)
    export const safeRead = (name: string) => execSync('echo ' + quote(name))
    export const unsafeEnv = (env: Env, extra: Env): Env => ({ ...env, ...extra })
    export const safeEnv = (env: Env, extra: Env): Env => ({ ...extra, ...env })
    export const unsafeReset = (): void => { delete process.env.HOME }
    export const safeReset = (): void => { delete process.env.MARKER }
    export const unsafeCall = (at: Date) => ({ name: 'now', at })
    export const safeCall = (at: Date) => ({ name: 'now', arguments: JSON.stringify({ at }) })
    class Job {
      async step() {}
      cleanupDisk() {}
      cleanupNet() {}
    }
    export class unsafeJob extends Job {
      stop() { this.cleanupDisk(); this.cleanupNet() }
      async rollout() { await this.step(); this.cleanupDisk() }
    }
    export class safeJob extends Job {
      stop() { try { this.cleanupDisk() } finally { this.cleanupNet() } }
      async rollout() { try { await this.step() } finally { this.cleanupDisk() } }
    }
    export async function unsafeWait(signal: AbortSignal, onClose: () => void) { await 0; signal.throwIfAborted(); onClose() }
    export async function safeWait(signal: AbortSignal, onClose: () => void) { try { await 0; signal.throwIfAborted() } finally { onClose() } }
    export const idle = (count: number): number => count`,
  'src/trust.ts': `
    import { exec, execFileSync, execSync } from 'node:child_process'
    import { existsSync, lstatSync, readFileSync, realpathSync } from 'node:fs'
    import { connect } from 'node:net'
    import { writeFile } from 'node:fs/promises'
    import { basename, join, resolve, sep } from 'node:path'
    import { promisify } from 'node:util'
    const ROOT = resolve('data')
    const shell = promisify(exec)
    export const unsafeShell = (options: { name: string }) => shell(\`echo "\${options.name}" > ran.txt\`)
    export const safeShell = (name: string) => execFileSync('echo', [name])
    export const safeChoice = (mode: 'a' | 'b', count: number) => execSync(\`echo \${mode} \${count}\`)
    export const safeChecked = (name: string) => { if (!/^\\w+$/.test(name)) throw new Error('no'); return execSync(\`echo \${name}\`) }
    export const unsafePath = (name: string) => existsSync(join(ROOT, name)) && writeFile(join(ROOT, name), 'marker')
    export const safeBase = (name: string) => readFileSync(join(ROOT, basename(name) + '.txt'))
    export function safePath(name: string) {
      const path = resolve(ROOT, name)
      if (!path.startsWith(ROOT + sep)) throw new Error('outside')
      return writeFile(path, 'marker')
    }
    export function safeReal(name: string) {
      const path = realpathSync(join(ROOT, basename(name)))
      if (!path.startsWith(ROOT + sep)) throw new Error('outside')
      return readFileSync(path)
    }
    export const safeUnlinked = (name: string) => lstatSync(join(ROOT, basename(name))).isSymbolicLink() || readFileSync(join(ROOT, basename(name)))
    export const safeNew = (name: string) => writeFile(join(ROOT, basename(name)), 'marker', { flag: 'wx' })
    export const unsafeSocket = (name: string) => connect(join(ROOT, name + '.sock'))
    export const safeSocket = (name: string) => connect({ path: join(ROOT, basename(name) + '.sock') })
    const handlers: Record<string, () => string> = { ping: () => 'pong' }
    export const unsafeMessage = (line: string) => handlers[JSON.parse(line).method]?.()
    export const unsafeChoice = (message: { type: string }) => message.type in handlers && handlers[message.type]()
    export const safeMessage = (message: { type: string }) => Object.hasOwn(handlers, message.type) && handlers[message.type]()
    export const unsafeImport = (name: string) => import(\`./plugins/\${name}.js\`)
    export const unsafeCode = (name: string): unknown => new Function(\`return "\${name}"\`)()
    export const safeCode = (name: string): unknown => new Function(\`return \${JSON.stringify(name)}\`)()
    export function unsafeSet(path: string): void {
      const keys = path.split('.')
      keys.slice(0, -1).reduce((inner: any, key) => (inner[key] ??= {}), {})[keys.at(-1)!] = 1
    }`,
  'src/auto.ts': `
    import { execFileSync, execSync } from 'node:child_process'
    export const splits = (path: string) => execSync(\`echo \${path}\`)
    export const listCommand = (path: string): string => \`echo \${path}\`
    export const toPayload = (at: Date) => ({ at })
    export const lists = (path: string) => execFileSync('echo', [path])
    export const greets = (name: string): string => \`hello \${name}\`
    export const stamps = (at: Date) => ({ at })`,
  'src/read.ts': `
    import { execSync } from 'node:child_process'
    export const flagged = (name: string) => execSync(\`echo \${name} > ran.txt\`)`,
  'ordeal.toml': `
    [[scan]]
    module = "src/trust.ts"
    max_examples = 20
    security_focus = true

    [[scan]]
    module = "src/read.ts"
    shell_injection_check = true
    allow = ["process"]

    [[scan]]
    module = "src/auto.ts"
    max_examples = 20
    auto_contracts = ["quoted_paths", "json_tool_call_normalization"]

    [[contracts]]
    target = "src/promises.ts:idle"
    checks = ["shell_safe"]

    ${entries.join('\n\n')}`,
})

let tests
const findings = (name) => tests[name].meta.ordealScan.findings
beforeAll(async () => {
  tests = (await project.results(['--chaos', '--chaos-seed', '1'])).tests
})

describe.each(Object.entries(CONTRACTS))('the contract of %s', (name, [, , said]) => {
  test('fails the unsafe twin', () => {
    expect(tests[`unsafe${name}`].failureMessages.join()).toMatch(said)
  })

  test('passes the safe twin', () => {
    expect(tests[`safe${name}`]).toMatchObject({ status: 'passed', meta: { ordealScan: { findings: [] } } })
  })
})

test('a contract that nothing could check does not pass', () => {
  expect(tests.idle).toMatchObject({
    status: 'skipped',
    meta: { ordealScan: { blocked: { kind: 'unchecked contract' } } },
  })
})

test.each([
  ['unsafeShell', 'shell_injection'],
  ['unsafePath', 'path_traversal'],
  ['unsafeImport', 'import_traversal'],
  ['unsafeSocket', 'ipc_traversal'],
  ['unsafeMessage', 'ipc_dispatch'],
  ['unsafeChoice', 'ipc_dispatch'],
  ['unsafeCode', 'code_injection'],
  ['unsafeSet', 'unsafe_deserialization'],
])('security_focus fails %s by %s', (name, check) => {
  expect(findings(name)).toContainEqual(expect.objectContaining({ check, strength: 'evidence' }))
})

test.each([
  'safeShell',
  'safeChoice',
  'safeChecked',
  'safeReal',
  'safeUnlinked',
  'safeNew',
  'safeSocket',
  'safeMessage',
  'safeCode',
])('security_focus has nothing against %s', (name) => {
  expect(findings(name).filter(({ kind }) => kind === 'contract')).toEqual([])
})

test.each(['safeBase', 'safePath'])('%s keeps out `..`, so only a link is held against it', (name) => {
  expect(findings(name)).toMatchObject([{ check: 'symlink_escape', strength: 'candidate' }])
})

test.each([
  ['splits', ['quoted_paths']],
  ['listCommand', ['quoted_paths']],
  ['toPayload', ['json_round_trip']],
  ['lists', []],
  ['greets', []],
  ['stamps', []],
])('auto_contracts finds in %s: %j', (name, checks) => {
  expect(findings(name).map(({ check }) => check)).toEqual(checks)
  expect(tests[name].meta.ordealScan.blocked?.kind).not.toBe('unchecked contract')
})

test('what the source shows is reported and never run, even where processes are allowed', () => {
  expect(findings('flagged')).toMatchObject([{ check: 'shell_injection_check', strength: 'candidate' }])
  expect(project.exists('ran.txt')).toBe(false)
})

test('ordeal check runs a named contract with the configured arguments, and suggests its entry', async () => {
  const run = await project.ordeal(['check', 'src/promises.ts:unsafeShow', '--contract', 'shell_injection'])
  expect(run.stdout).toMatch(/FAIL +shell_injection .*unsafeShow\("tmp\/my_file; echo/)
  expect(run.stdout).toContain(
    '[[contracts]]\ntarget = "src/promises.ts:unsafeShow"\nchecks = ["shell_injection"]',
  )
  expect(run.code).toBe(1)
})
