// Gives the tests a browser and database servers. Only root on Debian gets them installed: anyone else is told how.
import { existsSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { findChromium, NO_CHROMIUM } from './chromium.js'
import { installOnDebian } from './debian.js'
import { findLean, hasCompiler } from './lean.js'
import { missingServers } from './servers.js'

installOnDebian([...(findChromium() ? [] : ['chromium']), ...missingServers()])
// The other tests can still run. Those that need a browser fail, with the same words.
if (!findChromium()) console.error(NO_CHROMIUM)
if (missingServers().length > 0) {
  console.error(
    `The tests that need ${missingServers().join(' and ')} will be skipped. Install them to run those.`,
  )
}
// CI installs Lean beside the set-up, within a time limit, and removes this file when that has ended.
while (existsSync(process.env.E2E_LEAN_PENDING ?? '')) await sleep(500)
if (!findLean()) {
  const fate = process.env.E2E_NEEDS_LEAN ? 'fail' : 'be skipped'
  console.error(
    `The tests that need Lean will ${fate}, as no lake was found. docs/reference/formalize.md says how to get it.`,
  )
}
if (!hasCompiler()) {
  const fate = process.env.E2E_NEEDS_LEAN ? 'fail' : 'be skipped'
  console.error(`The tests that need a C compiler will ${fate}. Install gcc or clang, or name one in CC.`)
}
