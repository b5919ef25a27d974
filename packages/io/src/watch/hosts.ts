const LOOPBACK = /^(|(.+\.)?localhost\.?|(::ffff:)?127(\.\d+){3}|0\.0\.0\.0|::1?)$/

/** A host without its port or brackets, in lower case. */
export function hostName(host: string): string {
  const [, bracketed, plain] = /^\[(.*)\](?::\d+)?$|^([^:]*):\d+$/.exec(host) ?? []
  return (bracketed ?? plain ?? host).toLowerCase()
}

/**
 * Whether tests may be repeated against a host. It goes by the name alone, since the answer is needed
 * before anything is sent. An entry of `allowed` may have a port, or start with `*.`.
 */
export function isAllowedHost(host: string, port: number | undefined, allowed: readonly string[]): boolean {
  const name = hostName(host)
  if (LOOPBACK.test(name)) return true
  return allowed.some((entry) => {
    const wanted = hostName(entry)
    const wantedPort = /(?:\]|^[^:]*):(\d+)$/.exec(entry)?.[1]
    if (wantedPort !== undefined && Number(wantedPort) !== port) return false
    return wanted.startsWith('*.') ? name.endsWith(wanted.slice(1)) : name === wanted
  })
}
