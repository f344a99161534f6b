import { execSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { extname, join } from 'node:path';
import { simulateWalk } from '@gait/sim';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { chromiumPath, launchChromium, repositoryRoot } from './support.js';

const docs = join(repositoryRoot, 'docs');
const site = join(docs, '.vitepress/dist');
const htmlPages = () =>
  readdirSync(site, { recursive: true }).filter((file) => file.endsWith('.html'));
const read = (file) => readFileSync(join(site, file), 'utf8');

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

function serveSite({ url }, response) {
  const file = join(site, url.replace(/\/$/, '/index.html'));
  if (!existsSync(file)) return response.writeHead(404).end();
  response.setHeader('content-type', TYPES[extname(file)] ?? 'application/octet-stream');
  return response.end(readFileSync(file));
}

// The build itself fails on a dead link between pages.
beforeAll(() => {
  execSync('npm run site:build', { cwd: docs, env: { ...process.env, NODE_ENV: 'production' } });
}, 400_000);

test('every link, anchor and picture of the site exists, the navigation included', () => {
  const texts = new Map(htmlPages().map((file) => [`/${file.replaceAll('\\', '/')}`, read(file)]));
  const dead = new Set();
  const reached = new Set(['/404.html']);
  for (const [path, html] of texts) {
    for (const [, link] of html.matchAll(/ (?:href|src)="(?!\w+:)([^"]+)"/g)) {
      const { pathname, hash } = new URL(link, `file://${path}`);
      const target = pathname.replace(/\/$/, '/index.html');
      const isFound = hash
        ? texts.get(target)?.includes(` id="${decodeURIComponent(hash.slice(1))}"`)
        : existsSync(join(site, target));
      if (!isFound) dead.add(`${path}: ${link}`);
      if (target !== path) reached.add(target);
    }
  }
  expect([...dead]).toEqual([]);
  expect([...texts.keys()].filter((path) => !reached.has(path))).toEqual([]);
});

test('the API reference has every export of every package', async () => {
  for (const name of readdirSync(join(repositoryRoot, 'packages'))) {
    const html = read(`api/${name}.html`);
    const exported = Object.keys(await import(`@gait/${name}`));
    expect(
      exported.filter((word) => !new RegExp(`<h3 [^>]*>(?:<s>)?${word}\\b`).test(html)),
    ).toEqual([]);
  }
});

describe.skipIf(!chromiumPath)('in Chromium', () => {
  let server: Server;
  let origin: string;
  let browser: Browser;
  let page: Page;
  let faults: string[];
  let requests: string[];

  beforeAll(async () => {
    server = createServer(serveSite).listen(0, '127.0.0.1');
    await once(server, 'listening');
    origin = `http://127.0.0.1:${server.address().port}`;
    browser = await launchChromium();
  });
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  beforeEach(async () => {
    faults = [];
    requests = [];
    page = await browser.newPage({ viewport: { width: 390, height: 800 } });
    page.setDefaultTimeout(100_000);
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(error.message));
    page
      .context()
      .on('request', (request) => requests.push(`${request.method()} ${request.url()}`));
  });
  afterEach(async () => {
    const width = await page.evaluate(() => document.documentElement.scrollWidth);
    await page.close();
    expect(faults).toEqual([]);
    expect(width, 'the width on a phone').toBe(390);
    // Only the site's own files are fetched, and nothing is sent.
    const isOwnFile = (request) =>
      request.replace('blob:', '').startsWith(`GET ${origin}/`) && !request.includes('?');
    expect(requests.filter((request) => !isOwnFile(request))).toEqual([]);
  });

  const tile = (name) => page.getByRole('group', { name }).locator('strong');
  const figure = async (name) => Number.parseFloat(await tile(name).textContent());
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const slide = (name, value) => page.getByRole('slider', { name }).fill(String(value));
  const choose = (name, value) => page.getByRole('combobox', { name }).selectOption(value);

  test('search finds a function by its SciPy name and by ours', async () => {
    await page.goto(origin);
    await press('Search');
    for (const [word, path] of [
      ['sosfiltfilt', '/from-python.html'],
      ['savitzkyGolay', '/api/dsp.html'],
    ]) {
      await page.getByRole('searchbox').fill(word);
      await page.locator(`.VPLocalSearchBox a[href^="${path}"]`).first().waitFor();
    }
  });

  test('the filter explorer cleans a signal, late only when causal', async () => {
    await page.goto(`${origin}/examples/filters.html`);
    expect(await figure('Error after')).toBeLessThan((await figure('Error before')) / 2);
    expect(await figure('Delay')).toBe(0);

    // A Butterworth low-pass of order 4 delays slow signals by 2.613 / (2 pi 15 Hz) = 27.7 ms.
    await choose('Direction', 'causal');
    expect(Math.abs((await figure('Delay')) - 27.7)).toBeLessThan(3);

    const methods = page.getByRole('combobox', { name: 'Method' }).locator('option');
    const codes = new Set();
    for (let index = 0; index < (await methods.count()); index++) {
      await choose('Method', { index });
      expect(await figure('Error after')).toBeGreaterThan(0);
      codes.add(await page.locator('.example pre').textContent());
    }
    expect(codes.size).toBe(await methods.count());
  });

  test('DTW beats even stretching, and a stride is no distance from itself', async () => {
    await page.goto(`${origin}/examples/dtw.html`);
    expect(await figure('DTW distance')).toBeLessThan(await figure('Stretched evenly'));
    await choose("B's mode", 'stair_descent');
    await slide("B's speed", 1);
    await slide("B's person", 1);
    expect(await figure('DTW distance')).toBeGreaterThan(0);
    await choose("B's mode", 'level_walk');
    expect(await figure('DTW distance')).toBe(0);
  });

  test('the walker trains in a worker, decides live, and says unknown when unplugged', async () => {
    const shows = (name, text) => tile(name).filter({ hasText: text }).waitFor();
    await page.goto(`${origin}/examples/walker.html`);
    await shows('Mode', 'standing');
    expect(page.workers()).toHaveLength(1);
    expect(await page.locator('.example .simulated').textContent()).toBe('Simulated');
    await shows('Phase', 'swing');
    await shows('Mode', 'level walk');
    await shows('Last event', 'heel strike');
    await press('Unplug');
    await shows('Mode', 'unknown');
    await press('Plug in');
    await shows('Mode', /walk|stair|ramp/);
    await press('Next person');
    await page.getByText('Person 2').waitFor();
  });

  test('a dropped file is analysed once it has a rate and a mapping, and its text stays text', async () => {
    const walk = simulateWalk({ route: 'straight', sensors: ['right_shank'] });
    const { samples } = walk.recording.channels.find(({ name }) => name.endsWith('gyro_y'));
    const markup = '<img src=x onerror=alert(1)>';
    const text = [`A0,${markup}`, ...Array.from(samples, (value, i) => `${value},${i % 7}`)].join(
      '\n',
    );

    await page.goto(`${origin}/examples/your-file.html`);
    const dataTransfer = await page.evaluateHandle(
      ([text, name]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [text, `${markup}.csv`],
    );
    await page.getByText('Drop a recording here').dispatchEvent('drop', { dataTransfer });
    expect(await page.getByRole('alert').textContent()).toContain('rate is absent');

    await page.getByLabel('Rate in Hz').fill('100');
    await press('Apply');
    await page.getByText('No gait events').waitFor();
    await page.getByRole('textbox', { name: /^A0/ }).fill('right_shank_gyro_y (deg/s)');
    await press('Apply');
    const found = Number.parseInt(await page.getByText(/^\d+ gait events/).textContent(), 10);
    const simulated = walk.events.filter(({ side }) => side === 'right').length;
    expect(Math.abs(found - simulated)).toBeLessThanOrEqual(2);

    await page.locator('iframe').scrollIntoViewIfNeeded();
    for (const shown of [page.locator('.example'), page.frameLocator('iframe').locator('body')]) {
      await shown.getByText(markup).first().waitFor();
      expect(await shown.locator('img').count()).toBe(0);
    }
    const [download] = await Promise.all([page.waitForEvent('download'), press('Save the events')]);
    const rows = readFileSync(await download.path(), 'utf8')
      .trim()
      .split('\n');
    expect(rows).toHaveLength(found + 1);
  });

  test('files that are chosen together are one recording', async () => {
    const { recording, events } = simulateWalk({
      route: 'straight',
      sensors: ['left_foot', 'right_foot'],
    });
    const files = ['left_foot', 'right_foot'].map((place) => {
      const { samples } = recording.channels.find(({ name }) => name === `${place}_gyro_y`);
      const rows = Array.from(samples, (value, i) => `${i * 10},${value}`);
      return {
        name: `${place}.csv`,
        mimeType: 'text/csv',
        buffer: Buffer.from(['time,gy (deg/s)', ...rows].join('\n')),
      };
    });
    await page.goto(`${origin}/examples/your-file.html`);
    await page.locator('input[type=file]').setInputFiles(files);
    const found = Number.parseInt(await page.getByText(/^\d+ gait events/).textContent(), 10);
    expect(Math.abs(found - events.length)).toBeLessThanOrEqual(4);
    const report = await page.frameLocator('iframe').locator('body').textContent();
    expect(report).toContain('joined left_foot.csv');
    expect(report).toContain('give the field “Time unit”');
  });

  test('the simulated walk that is offered is marked so in its report', async () => {
    await page.goto(`${origin}/examples/your-file.html`);
    await press('Try a simulated walk');
    // The frame has a body long before it has its last section.
    await page.frameLocator('iframe').getByRole('heading', { name: 'Channels' }).waitFor();
    const report = await page.frameLocator('iframe').locator('body').textContent();
    expect(report).toMatch(/Simulated data/i);
    expect(report).toMatch(/Length \(m\)/);
  });
});
