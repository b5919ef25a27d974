export { cachedSignatures } from './cached-signatures.ts'
export { compilerOptions, type ModuleSource, readProject, readSignatures } from './read-signatures.ts'
export { replaceShapes } from './replace-shapes.ts'
export {
  type Builtin,
  type Member,
  type ModuleSignatures,
  type Parameter,
  resolve,
  type Shape,
  type ShellFlow,
  type Signature,
  type Slot,
  type Target,
} from './shape.ts'
