// Everything exported here is a member of `faults`.
export {
  deadlock,
  lostCommit,
  readOnlyServer,
  serializationFailure,
  tooManyConnections,
} from './databases.ts'
export { intermittent, throws, throwsAfter } from './errors.ts'
export { diskFull, partialWrite, permissionDenied } from './files.ts'
export {
  authFailure,
  connectionReset,
  dnsFailure,
  httpError,
  partialResponse,
  rateLimited,
} from './network.ts'
export { infinity, nan, wrongShape } from './numbers.ts'
export { processFails, processHangs } from './processes.ts'
export { truncates } from './results.ts'
export { clockJump, jitter, slow, timeout } from './timing.ts'
export { corrupts, custom, returnsEmpty } from './typed-faults.ts'
