export { preludeFiles } from './prelude.ts'
export type * from './translation.ts'
export { fromWire, toWire } from './wire.ts'
