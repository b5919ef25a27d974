export { ConfigError } from './config-error.ts'
export { shortened } from './shortened.ts'
