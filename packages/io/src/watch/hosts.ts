const LOOPBACK = /^(|(.+\.)?localhost\.?|(::ffff:)?127(\.\d+){3}|0\.0\.0\.0|::1?)$/

/** A host without its port or brackets, in lower case. */
export function hostName(host: string): string {
  const [, bracketed, plain] = /^\[(.*)\](?::\d+)?$|^([^:]*):\d+$/.exec(host) ?? []
  return (bracketed ?? plain ?? host).toLowerCase()
}

/**
 * Whether tests may be repeated against a host. It goes by the name alone, since the answer is needed
 * before anything is sent. The names in `allowed` are in lower case.
 */
export function isAllowedHost(host: string, allowed: readonly string[]): boolean {
  const name = hostName(host)
  return LOOPBACK.test(name) || allowed.includes(name)
}
