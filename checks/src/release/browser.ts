/** The installed browsers: those that `CHROMIUM` and `FIREFOX` name, or else those on the path. */
import { chromium, type Browser } from 'playwright-core';
import { launch, type Browser as PuppeteerBrowser } from 'puppeteer-core';
import { root, run } from './workspace.js';

/** Firefox has no single switch for its background requests. Without DNS, none can start. */
const OFFLINE = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
};

function find(...names: string[]): string {
  const lookUps = names.map((name) => `command -v ${name}`).join(' || ');
  return run(root, ['sh', '-c', lookUps]).trim();
}

export function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? find('chromium') });
}

/** Playwright needs its own build of Firefox. Puppeteer has the same calls for what the checks do. */
export function launchFirefox(): Promise<PuppeteerBrowser> {
  return launch({
    browser: 'firefox',
    executablePath: process.env.FIREFOX ?? find('firefox-esr', 'firefox'),
    extraPrefsFirefox: OFFLINE,
  });
}

export const BROWSERS = { Chromium: launchChromium, Firefox: launchFirefox };
