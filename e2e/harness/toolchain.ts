import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const checkout = fileURLToPath(new URL('../..', import.meta.url))

const NODE = `node-${process.platform === 'win32' ? 'win' : process.platform}-${process.arch}`
const VITEST_5 = {
  vitest: '5.1.2',
  '@vitest/coverage-v8': '5.1.2',
  '@stryker-mutator/core': '10.1.1',
  '@stryker-mutator/vitest-runner': '10.1.1',
  'fast-check': '5.0.1',
  '@types/node': '24.10.0',
}

/** The stacks that ordeal is tested on, from the oldest to the newest. `E2E_TOOLCHAIN` picks one. */
const TOOLCHAINS = {
  vitest4: {
    vitest: '4.1.12',
    '@vitest/coverage-v8': '4.1.12',
    '@stryker-mutator/core': '9.6.1',
    '@stryker-mutator/vitest-runner': '9.6.1',
    'fast-check': '4.11.1',
  },
  vitest5: { ...VITEST_5, [NODE]: '24.21.0' },
  node26: { ...VITEST_5, [NODE]: '26.15.1' },
}
const EVERYWHERE = {
  pg: '8.16.3',
  postgres: '4.3.0',
  mysql2: '3.27.0',
  ioredis: '5.8.2',
  redis: '6.4.0',
  vite: '8.4.4',
  jsdom: '26.1.0',
  '@types/node': '20.19.0',
  // For the samples of the guides.
  msw: '2.15.0',
  express: '5.3.0',
  supertest: '7.3.2',
  '@types/express': '5.0.6',
  '@types/pg': '8.23.1',
  '@types/supertest': '7.2.1',
}

/**
 * Builds the package and installs it, outside the checkout, beside one toolchain. Fixture projects
 * are folders below that install, so they find its packages as a workspace member would.
 */
export function installToolchain(name = process.env.E2E_TOOLCHAIN ?? 'vitest4') {
  if (!(name in TOOLCHAINS)) throw new Error(`E2E_TOOLCHAIN is one of: ${Object.keys(TOOLCHAINS)}`)
  const manifest = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'))
  const dependencies = { ...manifest.dependencies, ...EVERYWHERE, ...TOOLCHAINS[name] }
  const key = createHash('sha256').update(checkout).update(JSON.stringify(dependencies)).digest('hex')
  const root = join(tmpdir(), `ordeal-e2e-${name}-${key.slice(0, 10)}`)
  if (!existsSync(join(root, 'installed'))) {
    mkdirSync(root, { recursive: true })
    writeFileSync(join(root, 'package.json'), JSON.stringify({ private: true, dependencies }))
    execFileSync('npm', ['install', '--ignore-scripts', '--loglevel=error'], { cwd: root })
    writeFileSync(join(root, 'installed'), '')
  }
  const quick = process.env.E2E_NO_TYPES ? ['--', '--no-dts'] : []
  if (!process.env.E2E_BUILT) execFileSync('npm', ['run', 'build', ...quick], { cwd: checkout })
  const installed = join(root, 'node_modules/ordeal')
  rmSync(installed, { recursive: true, force: true })
  for (const file of ['package.json', ...manifest.files]) {
    cpSync(join(checkout, file), join(installed, file), { recursive: true })
  }
  // As a package manager would, so that printed commands run.
  chmodSync(join(installed, manifest.bin.ordeal), 0o755)
  rmSync(join(root, 'node_modules/.bin/ordeal'), { force: true })
  symlinkSync(`../ordeal/${manifest.bin.ordeal}`, join(root, 'node_modules/.bin/ordeal'))
  const ownNode = Object.keys(dependencies).find((dependency) => dependency.startsWith('node-'))
  return { name, root, node: ownNode ? join(root, 'node_modules', ownNode, 'bin/node') : process.execPath }
}

export default function setup(project) {
  const toolchain = installToolchain()
  const projects = mkdtempSync(join(toolchain.root, 'projects-'))
  project.provide('toolchain', { ...toolchain, projects })
  return () => {
    if (!process.env.E2E_KEEP) rmSync(projects, { recursive: true, force: true })
  }
}
