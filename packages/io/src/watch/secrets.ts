const MAX_SECRETS = 2000
const MAX_LENGTH = 2000
/** Shorter values are too common in ordinary text to be looked for. */
const MIN_LENGTH = 5
const KNOWN_FORMS = /(?<=:\/\/[^\s/:@]*:)[^\s/@]+(?=@)|(?<=\b(?:Bearer|Basic) )[\w.~+/=-]{8,}/g

/** The credentials and parameters that crossed a boundary, kept so that no message repeats one. */
export class Secrets {
  private readonly values = new Set<string>()

  add(value: string): void {
    if (value.length < MIN_LENGTH || /^(Bearer|Basic)$/.test(value)) return
    const kept = value.slice(0, MAX_LENGTH)
    this.values.delete(kept)
    this.values.add(kept)
    if (this.values.size > MAX_SECRETS) this.values.delete(this.values.values().next().value as string)
  }

  /** Hides each secret, also where an assertion's message has cut it short with `…`. */
  scrub(text: string): string {
    let result = text.replace(KNOWN_FORMS, '***')
    for (const value of [...this.values].sort((a, b) => b.length - a.length)) {
      if (!result.includes(value.slice(0, MIN_LENGTH))) continue
      result = result.replaceAll(value, '***')
      for (let length = Math.min(value.length, result.length); length >= MIN_LENGTH; length--) {
        result = result.replaceAll(`${value.slice(0, length)}…`, '***')
      }
    }
    return result
  }
}
