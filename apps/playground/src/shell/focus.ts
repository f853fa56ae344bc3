/** Where the keyboard starts in a view. */

/** Moves the focus to the shown view's `data-start` element, or else to the top of the view. */
export function focusStart(options?: FocusOptions): void {
  const start = document.querySelector<HTMLElement>('.view:not([hidden]) [data-start]');
  (start ?? document.querySelector('main'))?.focus(options);
}
