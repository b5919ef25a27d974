/** Names that cannot be bound, or that a regression test uses itself. */
const TAKEN =
  /^(default|delete|new|in|do|if|for|try|catch|class|const|let|var|function|import|export|void|typeof|with|switch|case|throw|return|await|yield|null|true|false|this|static|enum|test|expect|vi|result|error|args|outcomeOf|partOf|inTime|oneOf|behaviourOf|explore|machine|failures)$/

/** The variable that holds an export in a regression test. */
export function localName(name: string): string {
  const [, owner, method] = /^(.+)(\.[^.]+)$/.exec(name) ?? []
  if (owner) return localName(owner) + method
  return /^[a-z_$][\w$]*$/i.test(name) && !TAKEN.test(name)
    ? name
    : `${name.replace(/^\d|[^\w$]/g, '_')}Export`
}
