export { counted } from '@ordeal/errors'
