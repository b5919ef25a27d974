import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { PLANTED } from './cases.mjs'
import * as libraries from './libraries.mjs'

/** Writes the planted bugs into a folder, laid out as an installed corpus. */
export function writeCorpus(folder) {
  const write = (file, text) => {
    mkdirSync(dirname(join(folder, file)), { recursive: true })
    writeFileSync(join(folder, file), text)
  }
  const cases = JSON.stringify(new URL('cases.mjs', import.meta.url).href)
  for (const [id, [name, correct, wrong]] of Object.entries(PLANTED)) {
    const fixed = String(Reflect.get(libraries, name))
    if (fixed.split(correct).length !== 2) throw new Error(`${name} must hold "${correct}" once.`)
    for (const [side, source] of Object.entries({ fixed, buggy: fixed.replace(correct, wrong) })) {
      write(`node_modules/${id}-${side}/package.json`, `{ "main": "index.js" }`)
      write(`node_modules/${id}-${side}/index.js`, `module.exports = ${source}`)
    }
    write(`cases/${id}/case.json`, JSON.stringify({ kind: name === 'Semaphore' ? 'async' : 'sync' }))
    write(
      `cases/${id}/model.mjs`,
      `import { PLANTED } from ${cases}\nexport default ({ lib }) => PLANTED['${id}'][3](lib.default)`,
    )
  }
  return folder
}
