/** The Chromium that `CHROMIUM` names, or else the one on the path. */
import { chromium, type Browser } from 'playwright-core';
import { root, run } from './workspace.js';

export function launchChromium(): Promise<Browser> {
  const executablePath =
    process.env.CHROMIUM ?? run(root, ['sh', '-c', 'command -v chromium']).trim();
  return chromium.launch({ executablePath });
}
