import { createProject } from './project.ts'

/** A project whose runs write the JSON report. `io` is more of the `[io]` table. */
export function sweptProject(files, io = '') {
  const toml = `[report]\nformat = "both"\n[io]\nmax_time = 150\n${io}`
  const project = createProject({ 'ordeal.toml': toml, ...files })
  const report = () => JSON.parse(project.read('ordeal-report.json')).io
  return {
    ...project,
    report,
    async sweep(args = [], env = {}) {
      const run = await project.results(['--chaos-io', ...args], env)
      if (!project.exists('ordeal-report.json')) throw new Error(`The sweep wrote no report:\n${run.output}`)
      return { ...run, io: report() }
    },
  }
}

/** Each finding as `test: strength symptom`, in order. */
export const found = ({ io }) =>
  io.findings.map(({ test, strength, symptom }) => `${test}: ${strength} ${symptom}`).sort()
