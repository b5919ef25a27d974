import { expect, test } from 'vitest'
import { addPlugin } from './add-plugin.ts'

const IMPORT = "import { ordeal } from 'ordeal/vitest'\n"
const add = (code) => addPlugin(code, 'vitest.config.ts')

// What stands between « and » is what the edit inserts.
test.for([
  `«${IMPORT}»export default {« plugins: [ordeal()] »}`,
  `/// <reference types="vitest" />\n«${IMPORT}»export default defineConfig({« plugins: [ordeal()],» test: { projects: [{ plugins: [] }] } })`,
  `import a from "a"; // why\r\n«import { ordeal } from "ordeal/vitest";\r\n»export default {\r\n\tplugins: [\r\n«\t\tordeal(),\r\n»\t\ta(), // last\r\n\t],\r\n};`,
  `«${IMPORT}»export default defineConfig(({ mode }) => ({ plugins: [«ordeal(), »vue()] }))`,
  `«${IMPORT}»export default defineConfig(async () => { const f = () => { return 1 }; if (a) return { plugins: [«ordeal()»] }; return { plugins: [«ordeal()»] } })`,
  `«${IMPORT}»export default mergeConfig(base, defineConfig({\n«  plugins: [ordeal()],\n»  test: {},\n}))`,
  `«${IMPORT}»const config = { «plugins: [ordeal(), »plugins«]» } satisfies C\nexport { config as default }`,
  `«${IMPORT}»export default { ...base, plugins: «[ordeal(), »list()«]» }`,
  `«const { ordeal } = require('ordeal/vitest')\n»module.exports = { plugins: [«ordeal()»] }`,
  `«import { ordeal as ordealPlugin } from 'ordeal/vitest'\n»const ordeal = 1\nexport default { plugins: [«ordealPlugin()»] }`,
  `${IMPORT}export default { plugins: [«ordeal()»] }`,
])('edits %j, once', (sample) => {
  const after = sample.replace(/[«»]/g, '')
  expect(add(sample.replace(/«[^»]*»/g, ''))).toEqual({ kind: 'edited', code: after })
  expect(add(after)).toEqual({ kind: 'present' })
})

test.for([
  'export default { ...base, test: {} }',
  'export default { plugins: [], ...base }',
  "export { default } from './base'",
  'export default makeConfig({ name: 1 })',
  'const c = {}\nc.plugins = [a()]\nexport default c',
  'const a = b, b = a\nexport default a',
  'export default {',
])('leaves %j to the user', (code) => {
  expect(add(code)).toEqual({ kind: 'unsure' })
})
