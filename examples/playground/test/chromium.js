import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { preview } from 'vite';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

function findChromium() {
  const places = process.env.PATH.split(delimiter).flatMap((folder) =>
    NAMES.map((name) => join(folder, name)),
  );
  const path = process.env.CHROMIUM ?? places.find(existsSync);
  if (!path)
    throw new Error('Chromium is not on the PATH. Install it, or set CHROMIUM to its path.');
  return path;
}

/** Serves the built playground on a free port, and starts Chromium. */
export async function launch() {
  const executablePath = findChromium();
  const server = await preview({
    root: join(import.meta.dirname, '..'),
    logLevel: 'silent',
    preview: { host: '127.0.0.1', port: 0 },
  });
  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--disable-quic'],
  });
  return {
    browser,
    url: server.resolvedUrls.local[0],
    close: () => Promise.all([browser.close(), server.close()]),
  };
}

/** Waits until the page has finished what it is doing. */
export async function settled(page) {
  await page.waitForSelector('#result[aria-busy=false]', { timeout: 60_000 });
}
