import { existsSync, readdirSync } from 'node:fs'
import { delimiter, join } from 'node:path'

/** Debian keeps PostgreSQL's programs off the path, and MariaDB's server off that of most users. */
const POSTGRES = '/usr/lib/postgresql'
/** A program of each Debian package that the tests need. */
const PROGRAMS = { postgresql: 'initdb', 'redis-server': 'redis-server', 'mariadb-server': 'mariadbd' }

export function findProgram(name) {
  const versions = existsSync(POSTGRES)
    ? readdirSync(POSTGRES).map((each) => join(POSTGRES, each, 'bin'))
    : []
  return [...process.env.PATH.split(delimiter), ...versions, '/usr/sbin']
    .map((folder) => join(folder, name))
    .find(existsSync)
}

/** The Debian packages of the servers that are not installed. */
export function missingServers() {
  return Object.keys(PROGRAMS).filter((name) => !findProgram(PROGRAMS[name]))
}
