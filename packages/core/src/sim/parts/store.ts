/** A simulated key-value store. Each call is atomic, but a `get` and then a `put` can race. */
export interface Store {
  get<T = unknown>(key: string): Promise<T | undefined>
  /** Gives `fallback` if the key is missing. */
  get<T>(key: string, fallback: T): Promise<T>
  put(key: string, value: unknown): Promise<void>
  /** Gives whether the key was there. */
  erase(key: string): Promise<boolean>
  info(): Promise<{ count: number; keys: string[] }>
}
