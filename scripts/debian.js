import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'

// Not its derivatives: Ubuntu's package of Chromium only points to a snap.
const isDebian = existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'))
const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
const apt = (...args) =>
  spawnSync('apt-get', ['-qq', ...args], { env, stdio: ['ignore', 'ignore', 'inherit'] })

/** Installs Debian's packages, if this is Debian and we are root. */
export function installOnDebian(packages) {
  if (packages.length === 0 || !isDebian || process.getuid() !== 0) return
  console.log(`Installing Debian's ${packages.join(', ')} for the tests.`)
  apt('update')
  apt('install', '--yes', '--no-install-recommends', ...packages)
}
