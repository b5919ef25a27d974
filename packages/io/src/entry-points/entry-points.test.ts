// These fail when Node gains a module or a function that nobody has looked at. If it does I/O by
// itself, add it to the table beside this file. If not, add it here.
import dgram from 'node:dgram'
import { builtinModules } from 'node:module'
import { expect, test } from 'vitest'
import { nodeBinding } from '../intercept/node-binding.ts'
import { EFFECTS, entryPoints, fileHandlePrototype } from './effects.ts'
import { PATH_OPERATIONS, WRITE_OPERATIONS } from './file-binding.ts'
import { andSync, fileFunctions } from './file-functions.ts'

const words = (text) => text.trim().split(/\s+/)
const table = await entryPoints(EFFECTS)

/** Modules that only compute, or that reach the outside through those below. */
const INDIRECT_MODULES = words(`
  assert assert/strict async_hooks buffer console constants crypto diagnostics_channel domain events os
  path path/posix path/win32 perf_hooks punycode querystring readline readline/promises repl sea stream
  stream/consumers stream/promises stream/web string_decoder sys test test/reporters timers
  timers/promises url util util/types vm zlib`)

const FILE_CLASSES = 'Dir Dirent Stats ReadStream WriteStream FileReadStream FileWriteStream Utf8Stream'
const DNS = 'Resolver getDefaultResultOrder setDefaultResultOrder getServers setServers'
const INSPECTOR = 'close url waitForDebugger Session'

/** For each module that does I/O, the functions that do none, or none but through an entry point. */
const LOOKED_AT = {
  fs: `${FILE_CLASSES} ${andSync(fileFunctions()).join(' ')}`,
  'fs/promises': fileFunctions().join(' '),
  child_process: 'ChildProcess',
  cluster: 'Worker setupPrimary setupMaster fork disconnect',
  dgram: 'createSocket Socket',
  dns: DNS,
  'dns/promises': DNS,
  ffi: '',
  http: `Agent ClientRequest IncomingMessage OutgoingMessage Server ServerResponse createServer get request
    validateHeaderName validateHeaderValue isValidHeaderName isValidHeaderValue setMaxIdleHTTPParsers
    setGlobalProxyFromEnv WebSocket CloseEvent MessageEvent websocketMask websocketUnmask`,
  http2: `connect createServer createSecureServer getDefaultSettings getPackedSettings getUnpackedSettings
    performServerHandshake Http2ServerRequest Http2ServerResponse`,
  https: 'Agent Server createServer get request',
  inspector: INSPECTOR,
  'inspector/promises': INSPECTOR,
  // The compile cache is Node's own, and packages switch it on as they load.
  module: `Module SourceMap wrap isBuiltin createRequire syncBuiltinESMExports runMain findSourceMap register
    registerHooks findPackageJSON stripTypeScriptTypes getSourceMapsSupport setSourceMapsSupport
    enableCompileCache flushCompileCache getCompileCacheDir`,
  net: `BlockList Server Socket SocketAddress Stream connect createConnection createServer isIP isIPv4 isIPv6
    getDefaultAutoSelectFamily setDefaultAutoSelectFamily getDefaultAutoSelectFamilyAttemptTimeout
    setDefaultAutoSelectFamilyAttemptTimeout`,
  process: `assert availableMemory binding chdir constrainedMemory cpuUsage cwd emit emitWarning getActiveResourcesInfo
    getBuiltinModule getegid geteuid getgid getgroups getuid hrtime initgroups loadEnvFile memoryUsage nextTick
    openStdin ref resourceUsage send setegid seteuid setgid setgroups setSourceMapsEnabled setuid threadCpuUsage
    umask unref uptime addUncaughtExceptionCaptureCallback hasUncaughtExceptionCaptureCallback
    setUncaughtExceptionCaptureCallback`,
  sqlite: 'Session Statement StatementSync',
  tls: `Server TLSSocket SecureContext checkServerIdentity connect convertALPNProtocols createSecureContext
    createSecurePair createServer getCACertificates getCertificateCompressionAlgorithms getCiphers
    setDefaultCACertificates`,
  trace_events: 'getEnabledCategories',
  tty: 'isatty ReadStream WriteStream',
  v8: `DefaultDeserializer DefaultSerializer Deserializer GCProfiler Serializer cachedDataVersionTag deserialize
    getCppHeapStatistics getHeapCodeStatistics getHeapSnapshot getHeapSpaceStatistics getHeapStatistics
    isStringOneByteRepresentation queryObjects serialize setFlagsFromString setHeapProfileNearHeapLimit
    startCpuProfile startHeapProfile stopCoverage takeCoverage`,
  wasi: '',
  worker_threads: `BroadcastChannel MessageChannel MessagePort getEnvironmentData isMarkedAsUntransferable
    markAsUncloneable markAsUntransferable moveMessagePortToContext postMessageToThread receiveMessageOnPort
    setEnvironmentData`,
}

function unclassified(owner, lookedAt) {
  const known = new Set([
    'constructor',
    ...words(lookedAt),
    ...table.flatMap((row) => (row.owner === owner ? row.names : [])),
  ])
  const isFunction = (name) => {
    const { value, get } = Object.getOwnPropertyDescriptor(owner, name)
    // A prototype's getters need an instance.
    return typeof (get && !Object.hasOwn(owner, 'constructor') ? owner[name] : value) === 'function'
  }
  return Object.getOwnPropertyNames(owner).filter(
    (name) => !/^_/.test(name) && !known.has(name) && isFunction(name),
  )
}

test('every built-in module is classified', () => {
  const names = builtinModules
    .map((name) => name.replace(/^node:/, ''))
    .filter((name) => !name.startsWith('_'))
  expect(names.filter((name) => !INDIRECT_MODULES.includes(name) && !(name in LOOKED_AT))).toEqual([])
})

test.for(Object.entries(LOOKED_AT))(
  'every function of node:%s is classified',
  ([name, lookedAt], { skip }) => {
    const module = process.getBuiltinModule(`node:${name}`)
    if (!module) skip(`This Node has no node:${name}.`)
    expect(unclassified(module, lookedAt)).toEqual([])
  },
)

test('every method of an open file is classified', async () => {
  const lookedAt = `getAsyncId appendFile createReadStream createWriteStream datasync read readableWebStream
    readFile readLines readv stat sync truncate write writeFile writev`
  expect(unclassified(await fileHandlePrototype(), lookedAt)).toEqual([])
})

test('every method of a UDP socket is classified', () => {
  const lookedAt = `addMembership addSourceSpecificMembership address close disconnect dropMembership
    dropSourceSpecificMembership getRecvBufferSize getSendBufferSize getSendQueueCount getSendQueueSize ref
    remoteAddress sendto setBroadcast setMulticastInterface setMulticastLoopback setMulticastTTL
    setRecvBufferSize setSendBufferSize setTTL unref`
  expect(unclassified(dgram.Socket.prototype, lookedAt)).toEqual([])
})

test('every function of the fs binding is classified, so that no form of a call goes round the faults', () => {
  const madeStepwise = 'ReadFileJob WriteFileJob CpDirJob'
  const neverRefused = `FSReqCallback FileHandle StatWatcher chmod chown close cpSyncCheckPaths existsSync fchmod
    fchown fdatasync fstat fsync ftruncate futimes getFormatOfExtensionlessFile internalModuleReadJSON
    internalModuleStat lchown legacyMainResolve lstat lutimes read readBuffers readlink realpath stat statfs utimes`
  const lookedAt = [...Object.keys(PATH_OPERATIONS), ...WRITE_OPERATIONS, madeStepwise, neverRefused].join(
    ' ',
  )
  expect(unclassified(nodeBinding('fs'), lookedAt)).toEqual([])
})
