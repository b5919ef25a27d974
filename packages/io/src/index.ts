export { aimAtDatabases, followDatabases } from './aim/databases.ts'
export {
  EFFECTS,
  type Effect,
  type EntryPoints,
  entryPoints,
  PROCESS_FUNCTIONS,
} from './entry-points/effects.ts'
export { PATH_OPERATIONS, type PathOperation, WRITE_OPERATIONS } from './entry-points/file-binding.ts'
export { fileFunctions } from './entry-points/file-functions.ts'
export { type ChildLaunch, followLaunches } from './follow/launches.ts'
export { Log } from './follow/log.ts'
export { isRunning } from './follow/running.ts'
export { preloadOption, programOf, TICKET_KEY, type Ticket } from './follow/ticket.ts'
export { forward } from './intercept/forward.ts'
export { type Diversion, intercept, type Patches } from './intercept/intercept.ts'
export { nodeBinding, onLaterTurn, patchMethods } from './intercept/node-binding.ts'
export {
  type Call,
  type Layer,
  LayerStack,
  type Pin,
  patchMethod,
  type Switch,
  unpatched,
} from './intercept/patch.ts'
export { isFaked, replace, type Undo, undoAll } from './intercept/replace.ts'
export {
  type Callable,
  type Delivery,
  type DeliveryMemory,
  failAs,
  isThenable,
  whenReady,
} from './intercept/returns.ts'
export { writeInstead, writtenBy } from './intercept/socket-writes.ts'
export { forwardWholeFileCalls, stepwiseFiles } from './intercept/stepwise-files.ts'
export {
  keepTail,
  type Launched,
  launch,
  nodeCommand,
  type ProgramExit,
  tieChild,
} from './launch/launch.ts'
export { scratchAt, scratchFolder } from './launch/scratch.ts'

export { REFUSAL_TEXT } from './protocols/http.ts'
export { maskIds } from './protocols/mask.ts'
export type { Exchange, ServerFault } from './protocols/protocol.ts'
export { nextTurn, realClearInterval, realNowMs, realSetImmediate, realSetInterval } from './real-time.ts'
export { dnsError, errnoOf, fileError, systemError } from './system-error.ts'
export type { Peers, WatchOptions } from './watch/context.ts'
export { type Conversation, databaseConversation } from './watch/conversation.ts'
export { deliveryTo } from './watch/onread.ts'
export { type Boundary, isHarmless, type Operation } from './watch/operation.ts'
export type { CapturedStack, ProjectFiles, Role } from './watch/origins.ts'
export { Pacer, type Stall } from './watch/pacer.ts'
export type { Chooser, Recording } from './watch/recording.ts'
export { Secrets } from './watch/secrets.ts'
export { type Release, Sequencer } from './watch/sequencer.ts'
export type { Pending } from './watch/timers.ts'
export { Watch } from './watch/watch.ts'
