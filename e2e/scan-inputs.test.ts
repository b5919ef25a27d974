// What a scan learns from a dependency's code, and the web's values from the search to the regression test.
import { expect, test } from 'vitest'
import { createProject } from './harness/project.ts'

const source = (guard) => `import ranges from 'ranges'

export const count = (text: string): number => ranges(text).length

export const scheme = (request: Request): string =>
  request.headers.has('x-signed-by') ? request.headers.get('x-key')${guard}.trim() ?? '' : ''

export async function retried(send: typeof fetch): Promise<string> {
  const first = await send('https://example.test')
  const response = first.status === 429 ? await send('https://example.test') : first
  return first.ok || !response.ok ? '' : response.headers.get('etag')${guard}.trim() ?? ''
}

export async function size(body: ReadableStream<Uint8Array>, form: FormData): Promise<number> {
  const { value } = await body.getReader().read()
  return [...form.keys()].length > 0 ? value${guard}.length ?? 0 : 0
}
`

const dependency = (guard) => `'use strict'
module.exports = function (text) {
  if (text.charAt(0) !== '\\u00ab' || text.charAt(text.length - 1) !== '\\u00bb') return []
  var parts = text.slice(1, -1).split(' thru ')
  if (parts.length !== 2) return []
  switch (parts[1]) {
    case 'infinity': return /^[0-9]/.exec(parts[0])${guard}.slice(0) ?? []
    default: return parts
  }
}`

const files = (isFixed) => ({
  'src/web.ts': source(isFixed ? '?' : '!'),
  'node_modules/ranges/index.js': dependency(isFixed ? '?' : ''),
})

const project = createProject({
  ...files(false),
  'node_modules/ranges/package.json': '{ "name": "ranges", "main": "index.js" }',
  'node_modules/ranges/index.d.ts': 'declare function ranges(text: string): string[]\nexport = ranges',
})

test('the findings are small, replay from their values, and fail as tests until they are fixed', async () => {
  const scan = await project.ordeal([
    'scan',
    'src',
    '-n',
    '1500',
    '--write-regression',
    'found.test.ts',
    '--json',
  ])
  const { findings } = JSON.parse(scan.stdout)
  expect(findings.map(({ strength, proof }) => `${strength} ${proof.witness}`).sort()).toEqual([
    'evidence count("« thru infinity»")',
    expect.stringMatching(
      /^evidence retried\(inTurn\(\(\) => new Response\(null, \{"status":429\}\), .{20,50}\)\)$/,
    ),
    'evidence scheme(new Request("https://example.test/", {"headers":[["x-signed-by",""]]}))',
    'evidence size(streamOf([]), formOf([["",""]]))',
  ])
  const [replayed, before] = await Promise.all([
    project.ordeal(['replay', ...findings.map(({ finding_id }) => finding_id)]),
    project.results(['found.test.ts']),
  ])
  expect([replayed.stdout, before.json.numFailedTests]).toEqual([expect.stringContaining('4 reproduced'), 4])
  project.write(files(true))
  expect((await project.results(['found.test.ts'])).json.numPassedTests).toBe(4)
})
