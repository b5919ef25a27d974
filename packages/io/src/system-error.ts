import { getSystemErrorMap } from 'node:util'

let byCode: Map<string, { errno: number; text: string }> | undefined

/** The number and the wording that this platform gives a code such as `ENOSPC`. */
function lookUp(code: string): { errno: number; text: string } {
  byCode ??= new Map([...getSystemErrorMap()].map(([errno, [name, text]]) => [name, { errno, text }]))
  const found = byCode.get(code)
  if (found === undefined) throw new Error(`Node has no system error ${code}.`)
  return found
}

/** The negative number that this platform gives a code. */
export function errnoOf(code: string): number {
  return lookUp(code).errno
}

/** An error as Node's sockets and processes give it: `read ECONNRESET`. */
export function systemError(code: string, syscall: string): NodeJS.ErrnoException {
  return Object.assign(new Error(`${syscall} ${code}`), { errno: lookUp(code).errno, code, syscall })
}

/** An error as `node:fs` gives it: `EACCES: permission denied, open '/a'`. */
export function fileError(
  code: string,
  syscall: string,
  path?: string,
  dest?: string,
): NodeJS.ErrnoException {
  const { errno, text } = lookUp(code)
  const places = (path === undefined ? '' : ` '${path}'`) + (dest === undefined ? '' : ` -> '${dest}'`)
  return Object.assign(
    new Error(`${code}: ${text}, ${syscall}${places}`),
    { errno, code, syscall },
    path === undefined ? {} : { path },
    dest === undefined ? {} : { dest },
  )
}

/** The error of a name that does not resolve. Node reports libuv's `EAI_NONAME` as `ENOTFOUND`. */
export function dnsError(hostname: string): NodeJS.ErrnoException {
  const fields = { errno: lookUp('EAI_NONAME').errno, code: 'ENOTFOUND', syscall: 'getaddrinfo', hostname }
  return Object.assign(new Error(`getaddrinfo ENOTFOUND ${hostname}`), fields)
}
