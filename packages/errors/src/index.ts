export { ConfigError } from './config-error.ts'
export { counted } from './counted.ts'
export { shortened } from './shortened.ts'
