import type { ComponentChildren, VNode } from "preact";

interface Titled {
  readonly title: string;
  readonly children?: ComponentChildren;
}

export function Masthead({ kind, title, children }: Titled & { readonly kind?: string }): VNode {
  return (
    <header class="masthead">
      <p class="eyebrow">{kind ? `Haggle · ${kind}` : "Haggle"}</p>
      <h1>{title}</h1>
      {children}
    </header>
  );
}

interface SectionProps extends Titled {
  readonly id?: string;
  /** How to read what follows. */
  readonly note?: ComponentChildren;
}

export function Section({ id, title, note, children }: SectionProps): VNode {
  return (
    <section id={id} class="card" tabIndex={id ? -1 : undefined}>
      <h2>{title}</h2>
      {note && <p class="note">{note}</p>}
      {children}
    </section>
  );
}

/** A headline figure. */
export interface Fact {
  readonly label: string;
  readonly value: string;
  readonly note?: string;
}

export function Facts({ facts }: { readonly facts: readonly Fact[] }): VNode {
  return (
    <dl class="facts">
      {facts.map(({ label, value, note }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd class="value">{value}</dd>
          {note && <dd class="note">{note}</dd>}
        </div>
      ))}
    </dl>
  );
}

/** What is wider than the screen scrolls by itself, and the keyboard can reach it to do that. */
export function Scroller({ title, children }: Titled): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: see above
    <section class="scroller" aria-label={title} tabIndex={0}>
      {children}
    </section>
  );
}
