// Follows the tutorial and the pages like it, step by step. harness/manual.ts says how to write one.
import { mkdirSync, readlinkSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { pages, unprinted } from './harness/manual.ts'
import { createProject, toolchain } from './harness/project.ts'

/** Stands for `npm install`. The project gets commands of its own, since `ordeal init` replaces one. */
function installedProject({ blocks }) {
  const runsInit = blocks.some(({ body }) => body.includes('ordeal init'))
  const project = createProject({ '.git/HEAD': '', ...(runsInit && { 'vitest.config.ts': null }) })
  mkdirSync(project.path('node_modules/.bin'), { recursive: true })
  for (const name of ['ordeal', 'vitest']) {
    const command = `node_modules/.bin/${name}`
    symlinkSync(join(toolchain.root, 'node_modules', name), project.path(`node_modules/${name}`))
    symlinkSync(readlinkSync(join(toolchain.root, command)), project.path(command))
  }
  return project
}

const walkthroughs = pages.filter(({ isWalkthrough }) => isWalkthrough).map((page) => [page.name, page])

test.for(walkthroughs)('%s goes as it says', { timeout: 400_000 }, async ([, page]) => {
  const project = installedProject(page)
  let output = ''
  for (const { language, marks, body, file } of page.blocks) {
    const lines = body.split('\n')
    if (file) project.write({ [file]: body })
    if (language === 'text') expect(unprinted(lines, output), output).toEqual([])
    if (language !== 'sh') continue
    for (const command of lines.filter((line) => line.startsWith('npx '))) {
      const run = await project.paste(command)
      output = run.output
      expect(run.code, `${command}\n${output}`).toBe(marks.includes('fails') ? 1 : 0)
    }
  }
})
