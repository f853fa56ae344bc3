/** Drives the production build in an installed Chromium. Nothing is downloaded. */
import { defineConfig } from '@playwright/test';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const PORT = process.env.PLAYGROUND_PORT ?? '4317';
/** Not the root, to show that the build works from any path. */
const BASE = '/some/sub/path/';
const ADDRESS = `http://127.0.0.1:${PORT}${BASE}`;

function findChromium(): string {
  const candidates = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) =>
      ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
    );
  const found = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!found) throw new Error('no chromium on PATH: install it, or set CHROMIUM to its path');
  return found;
}

export default defineConfig({
  testDir: 'e2e',
  workers: 1,
  forbidOnly: true,
  reporter: 'list',
  // Generous, since no test measures time and CI machines may be busy.
  timeout: 240_000,
  expect: { timeout: 60_000 },
  use: {
    baseURL: ADDRESS,
    actionTimeout: 60_000,
    permissions: ['clipboard-read', 'clipboard-write'],
    launchOptions: {
      executablePath: findChromium(),
      args: [
        '--disable-gpu',
        '--disable-quic',
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
      ],
    },
  },
  webServer: {
    command: `vite build --logLevel warn && vite preview --host 127.0.0.1 --port ${PORT} --strictPort --base ${BASE}`,
    url: ADDRESS,
    timeout: 240_000,
  },
});
