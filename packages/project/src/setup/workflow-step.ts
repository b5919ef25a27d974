import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { findUp, pathFrom, writeFileAtomic } from '@ordeal/files'
import { formatted } from '../formatter.ts'
import { readManifest } from '../manifest.ts'
import type { PackageManager } from '../package-manager.ts'
import { EXEC } from '../shell-command.ts'
import type { SetupStep } from './step.ts'

const SHARDS = 4
const BLOBS = 'ordeal-blobs'

/** How a runner gets each package manager and installs with it. */
const MANAGERS: Record<PackageManager, { get?: string; install: string; lockfiles: string[] }> = {
  npm: { install: 'npm ci', lockfiles: ['package-lock.json'] },
  pnpm: {
    get: 'npm install --global pnpm@10',
    install: 'pnpm install --frozen-lockfile',
    lockfiles: ['pnpm-lock.yaml'],
  },
  yarn: { install: 'yarn install --frozen-lockfile', lockfiles: ['yarn.lock'] },
  berry: {
    get: 'npm install --global --force corepack && corepack enable',
    install: 'yarn install --immutable',
    lockfiles: ['yarn.lock'],
  },
  bun: {
    get: 'npm install --global bun',
    install: 'bun install --frozen-lockfile',
    lockfiles: ['bun.lock', 'bun.lockb'],
  },
}

const expression = (code: string): string => `\${{ ${code} }}`
/** A path as a YAML string, in which nothing is taken for an expression. */
const yaml = (path: string): string => JSON.stringify(path.replaceAll('${{', expression("'${{'")))

function setUp(project: string, repository: string, manager: PackageManager): string {
  const { get, install, lockfiles } = MANAGERS[manager]
  const [locked] = lockfiles.flatMap((file) => findUp(project, file) ?? [])
  const pinned = /^pnpm@\d+\.\d+\.\d+/.exec(readManifest(locked ?? project).packageManager ?? '')?.[0]
  const versionFile = [project, repository]
    .flatMap((dir) => ['.nvmrc', '.node-version'].map((file) => join(dir, file)))
    .find(existsSync)
  const node = versionFile
    ? `node-version-file: ${yaml(pathFrom(repository, versionFile))}`
    : `node-version: ${Number.parseInt(process.versions.node, 10)}`
  const home =
    locked && locked !== project
      ? `\n        working-directory: ${yaml(pathFrom(repository, locked) || '.')}`
      : ''
  return `      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          ${node}${get ? `\n      - run: ${pinned ? get.replace('pnpm@10', pinned) : get}` : ''}
      - run: ${locked || manager !== 'npm' ? install : 'npm install'}${home}`
}

function workflow(project: string, repository: string, manager: PackageManager, name: string): string {
  const folder = pathFrom(repository, project)
  const steps = setUp(project, repository, manager)
  const vitest = `${EXEC[manager]} ordeal vitest run --chaos`
  const shard = expression('matrix.shard')
  const blobs = yaml(pathFrom(repository, join(project, BLOBS)))
  return `name: ${yaml(name)}

on:
  push:
    branches: [main, master]
  pull_request:

permissions:
  contents: read

env:
  # All shards use the same seed, and a rerun of the workflow keeps it. A failure prints the command that replays it.
  ORDEAL_SEED: ${expression('github.run_id')}
${folder && `\ndefaults:\n  run:\n    working-directory: ${yaml(folder)}\n`}
jobs:
  chaos:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        shard: [${Array.from({ length: SHARDS }, (_, at) => at + 1).join(', ')}]
    steps:
${steps}
      - run: >-
          ${vitest} --chaos-runs 10 --passWithNoTests
          --shard ${shard}/${expression('strategy.job-total')}
          --reporter=default --reporter=blob --outputFile.blob=${BLOBS}/${shard}.json
      - uses: actions/upload-artifact@v4
        if: ${expression('!cancelled()')}
        with:
          name: ordeal-blob-${shard}
          path: ${blobs}
          overwrite: true
          retention-days: 1

  # Only the merged shards can show that a sometimes() or reachable() was never met.
  report:
    needs: chaos
    if: ${expression('!cancelled()')}
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
${steps}
      - uses: actions/download-artifact@v4
        with:
          pattern: ordeal-blob-*
          path: ${blobs}
          merge-multiple: true
      - run: ${vitest} --merge-reports=${BLOBS}
`
}

/** Sees to it that the repository has a workflow which runs the tests under chaos, in shards. */
export function workflowStep(project: string, manager: PackageManager, name: string): SetupStep {
  const repository = findUp(project, '.git') ?? project
  const file = join(repository, '.github/workflows', `${name}.yml`)
  const existing = [file, file.replace(/yml$/, 'yaml')].find(existsSync)
  if (existing) return { kind: 'done', file: existing, what: 'exists' }
  const text = workflow(project, repository, manager, name)
  const what = `create, with ${SHARDS} shards under chaos and a merged report`
  return { kind: 'change', file, what, apply: () => writeFileAtomic(file, formatted(file, text)) }
}
