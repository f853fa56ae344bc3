/** The boxes that every view is made of. */
import type { ComponentChildren, JSX } from 'preact';

interface Titled {
  title: string;
  children?: ComponentChildren;
}

export function Intro({
  title,
  children,
  actions,
}: Titled & { actions?: JSX.Element }): JSX.Element {
  return (
    <div class="intro">
      <div>
        <h1>{title}</h1>
        <p>{children}</p>
      </div>
      {actions && <div class="row">{actions}</div>}
    </div>
  );
}

interface CardProps extends Titled {
  /** A number before the title. */
  badge?: number;
  /** A short fact opposite the title. */
  aside?: ComponentChildren;
  wide?: boolean;
}

export function Card({ title, badge, aside, wide, children }: CardProps): JSX.Element {
  return (
    <section class={wide ? 'card wide' : 'card'} aria-label={title}>
      <div class="card-head">
        {badge && <span class="badge">{badge}</span>}
        <h2>{title}</h2>
        {aside && <span class="aside">{aside}</span>}
      </div>
      {children}
    </section>
  );
}

export function Figure({ title, children }: Titled): JSX.Element {
  return (
    <figure>
      <figcaption>{title}</figcaption>
      {children}
    </figure>
  );
}

/** Scrolls what is too wide for the page, by keyboard too. */
export function Scroller({ title, children }: Titled): JSX.Element {
  return (
    <div class="scroller" role="group" aria-label={title} tabIndex={0}>
      {children}
    </div>
  );
}
