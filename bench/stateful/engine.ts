// All of `ordeal/core`, so that it takes as long to load, and the way in that the plugin uses.
export { exploreIn } from '@ordeal/core'
export * from '../../entries/core.ts'
