/**
 * The reports of real sweeps in Chromium: `npm run test:browser`.
 * CHROMIUM names another browser than Debian's, and SCREENSHOTS a folder for pictures of the pages.
 */
import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { parse } from 'yaml';
import { layoutFaults } from './layout-faults.ts';
import { CAUSE, LABEL, NAME, run, SPECS } from './sweeps.ts';

const { CHROMIUM = '/usr/bin/chromium', SCREENSHOTS } = process.env;
const SCREENS = { desktop: { width: 1280, height: 720 }, phone: { width: 360, height: 740 } };

const root = mkdtempSync(join(tmpdir(), 'browser-'));
process.on('exit', () => rmSync(root, { recursive: true }));
const summaries = Object.fromEntries(Object.keys(SPECS).map((name) => [name, run(root, name)]));
const browser = await chromium.launch({ executablePath: CHROMIUM });
after(() => browser.close());

/** Opens a file with no network, and afterwards checks that it asked for nothing, ran nothing and raised no error. */
async function visit(file, viewport, look) {
  const url = pathToFileURL(join(root, file)).href;
  const page = await browser.newPage({ viewport, offline: true });
  const events = [];
  page.on('request', (request) => request.url() !== url && events.push(request.url()));
  page.on('console', (message) => events.push(message.text()));
  page.on('pageerror', (error) => events.push(error.message));
  page.on('dialog', (dialog) => events.push(dialog.message()) && dialog.dismiss());
  try {
    await page.goto(url);
    await look(page);
  } finally {
    await page.close();
  }
  assert.deepEqual(events, []);
}

async function photograph(page, name) {
  await page.screenshot({ path: join(SCREENSHOTS, `${name}.png`), fullPage: true });
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setEmulatedVisionDeficiency', { type: 'achromatopsia' });
  await page.screenshot({ path: join(SCREENSHOTS, `${name}-grey.png`), fullPage: true });
}

for (const name of Object.keys(SPECS)) {
  for (const [screen, viewport] of Object.entries(SCREENS)) {
    test(`on a ${screen}, the ${name} report starts with its verdict, and all of it can be read`, () =>
      visit(`${name}/report.html`, viewport, async (page) => {
        const verdict = await page
          .locator(name === 'incomplete' ? '.notice >> nth=0' : '#verdict')
          .boundingBox();
        assert.ok(verdict.y + verdict.height <= viewport.height, 'the verdict is below the first screen');
        if (SCREENSHOTS) await photograph(page, `${name}-${screen}`);
        await page
          .locator('details')
          .evaluateAll((all) => all.map((one) => one.toggleAttribute('open', true)));
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), viewport.width);
        assert.ok((await page.locator('svg[role=img]').count()) >= 10);
        assert.deepEqual(await page.evaluate(layoutFaults), []);
      }));
  }
}

test('each figure opens as an SVG file in which all can be read', async () => {
  const page = await browser.newPage({ offline: true });
  const files = readdirSync(root, { recursive: true }).filter((file) => file.endsWith('.svg'));
  assert.ok(files.length > 40);
  for (const file of files) {
    await page.goto(pathToFileURL(join(root, file)).href);
    assert.equal(await page.locator('parsererror, script').count(), 0, file);
    assert.deepEqual(await page.evaluate(layoutFaults), [], file);
  }
});

test('the check of the layout sees a text that is cut off, covered or tiny', () =>
  visit('small/figures/time.svg', SCREENS.desktop, async (page) => {
    await page.locator('.role-axis-label text').evaluateAll(([first, second, third, fourth]) => {
      first.setAttribute('transform', 'translate(-500,0)');
      second.setAttribute('transform', third.getAttribute('transform'));
      fourth.setAttribute('font-size', '2px');
    });
    assert.match((await page.evaluate(layoutFaults)).join(), /cut off.*covers.*too small/);
  }));

test('the verdict names the scheme with the highest mean, and its gain', () =>
  visit('small/report.html', SCREENS.desktop, async (page) => {
    const { results, schemes } = summaries.small;
    const means = results.map((row) => row.meanSe.mean);
    const best = means.indexOf(Math.max(...means));
    const text = await page.locator('.card').first().innerText();
    assert.ok(text.includes(`${schemes[best].label} wins`), text);
    assert.ok(text.includes(`+${(100 * (means[best] / means[0] - 1)).toPrecision(3)}% over random`), text);
  }));

test('names stay text, and the spec on the page is the one that ran', () =>
  visit('small/report.html', SCREENS.desktop, async (page) => {
    assert.equal(await page.locator('h1').innerText(), NAME);
    assert.equal(await page.locator('#cdf-se .legend li').nth(1).innerText(), LABEL);
    assert.equal(await page.locator('script, img').count(), 0);
    assert.deepEqual(parse(await page.locator('#spec').innerText()), summaries.small.spec);
  }));

test('a large report warns of noise, and a click unfolds a figure', () =>
  visit('large/report.html', SCREENS.desktop, async (page) => {
    assert.match(await page.locator('.notice').innerText(), /Noise dominates in 6 of 12 scenarios/);
    const shown = page.locator('#cdf-tail svg[role=img]:visible');
    assert.equal(await shown.count(), 0);
    await page.locator('#cdf-tail summary').click({ position: { x: 5, y: 12 } });
    assert.equal(await shown.count(), 12);
    assert.equal(await page.locator('#cdf-tail .legend li').count(), 15);
  }));

test('an incomplete report gives the count of failures and their cause', () =>
  visit('incomplete/report.html', SCREENS.desktop, async (page) => {
    const text = await page.locator('.notice').first().innerText();
    assert.ok(text.includes(`${summaries.incomplete.instances.failed} failed`), text);
    assert.ok(text.includes(`solver flaky: ${CAUSE}`), text);
  }));
