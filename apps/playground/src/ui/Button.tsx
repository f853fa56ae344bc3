import type { ComponentChildren, JSX } from 'preact';
import { Icon, type IconName } from './Icon.js';

interface Props {
  onClick(): void;
  icon?: IconName;
  /** The full name, where the visible text is short or absent. */
  label?: string;
  primary?: boolean;
  disabled?: boolean;
  children?: ComponentChildren;
}

/** A disabled button stays focusable, so that the keyboard keeps its place after a last step. */
export function Button({ onClick, icon, label, primary, disabled, children }: Props): JSX.Element {
  return (
    <button
      type="button"
      class={`button${primary ? ' primary' : ''}${children ? '' : ' bare'}`}
      aria-label={label}
      title={label}
      aria-disabled={disabled}
      onClick={() => disabled || onClick()}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
