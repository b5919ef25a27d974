import type { ComponentChildren, VNode } from 'preact'

interface PanelProps {
  title: string
  hint?: string | undefined
  /** What stands to the right of the title. */
  tools?: ComponentChildren
  children: ComponentChildren
}

/** One titled part of a result. */
export function Panel({ title, hint, tools, children }: PanelProps): VNode {
  return (
    <section class="panel">
      <div class="panel-head">
        <h4>{title}</h4>
        {hint && <p class="hint">{hint}</p>}
        {tools && <div class="tools">{tools}</div>}
      </div>
      {children}
    </section>
  )
}

/** A box that scrolls, and that the keyboard can therefore reach. */
export function Scroller({ label, children }: { label: string; children: ComponentChildren }): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex lint/a11y/useSemanticElements: Safari scrolls only what has the focus.
    <div class="scroller" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  )
}
