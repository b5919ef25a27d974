import { open } from 'node:fs/promises'
import { buggify } from 'ordeal'

export async function firstLine(path: string) {
  const file = await open(path)
  const text = await file.readFile('utf8')
  await file.close()
  return text
}
export const pay = (): number => (buggify('retry') ? 2 : 1)
export const clamp = (n: number): number => Math.min(n, 10)
export const initial = (names: string[]): string => names[0]!.charAt(0) ?? ''
export const half = (n: number): number => Math.floor(n / 2)
export async function add(db: { get(): Promise<number>; set(n: number): Promise<void>; bump(): Promise<void> }) {
  // Before
  await db.set((await db.get()) + 1)
}
