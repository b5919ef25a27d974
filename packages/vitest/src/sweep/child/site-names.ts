/** A site as the worker knows it. Each process counts its own calls, so a child's sites carry its name. */
export function siteIn(child: string, site: string): string {
  return `${site} (in ${child.replace(/[()]/g, '')})`
}

/** A site without the name of the child that it is in. */
export function bareSite(site: string): string {
  return site.replace(/ \(in [^()]*\)$/, '')
}
