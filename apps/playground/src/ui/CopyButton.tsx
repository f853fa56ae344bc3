import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Button } from './Button.js';
import type { IconName } from './Icon.js';

const NOTICE_MILLISECONDS = 2000;

interface Props {
  /** Makes the text to copy; undefined while there is none. */
  text: (() => string) | undefined;
  label: string;
  icon?: IconName;
  children?: string;
}

export function CopyButton({ text, label, icon = 'copy', children = 'Copy' }: Props): JSX.Element {
  const [notice, setNotice] = useState<'Copied' | 'Not allowed'>();
  useEffect(() => {
    const timer = setTimeout(() => setNotice(undefined), NOTICE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [notice]);

  async function copy(): Promise<void> {
    const value = text?.() ?? '';
    try {
      await navigator.clipboard.writeText(value);
      setNotice('Copied');
    } catch {
      setNotice('Not allowed');
    }
  }

  return (
    <Button
      icon={notice === 'Copied' ? 'check' : icon}
      label={label}
      disabled={!text}
      onClick={copy}
    >
      <span aria-live="polite">{notice ?? children}</span>
    </Button>
  );
}
