const signal = process.kill.bind(process)

/** Whether there is a process with this id. Tests may put a spy on `process.kill`, so it is taken at load. */
export function isRunning(pid: number): boolean {
  try {
    return signal(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}
