// Gives the tests a browser and database servers. Only root on Debian gets them installed: anyone else is told how.
import { findChromium, NO_CHROMIUM } from './chromium.js'
import { installOnDebian } from './debian.js'
import { missingServers } from './servers.js'

installOnDebian([...(findChromium() ? [] : ['chromium']), ...missingServers()])
// The other tests can still run. Those that need a browser fail, with the same words.
if (!findChromium()) console.error(NO_CHROMIUM)
if (missingServers().length > 0) {
  console.error(
    `The tests that need ${missingServers().join(' and ')} will be skipped. Install them to run those.`,
  )
}
