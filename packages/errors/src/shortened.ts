/** A user's text as an error may quote it. Of a long one, the start and the end are kept. */
export function shortened(text: string, maxLength = 80): string {
  if (text.length <= maxLength) return text
  const half = Math.floor(maxLength / 2)
  // Neither cut may leave half of a surrogate pair.
  return `${text.slice(0, half).replace(/[\ud800-\udbff]$/, '')}…${text.slice(1 - half).replace(/^[\udc00-\udfff]/, '')}`
}
