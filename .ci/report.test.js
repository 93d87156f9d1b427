// Works the saved reports in Chromium as their reader would. check-report makes them, in the folder REPORTS.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { startBrowser } from "./browser.js";

let browser;
before(async () => {
  browser = await startBrowser();
});
after(() => browser.close());

/** A test on one report, which must log no fault and fetch nothing. */
function withReport(file, name, steps, options = {}) {
  test(`${file}: ${name}`, async () => {
    const page = await browser.newPage({ viewport: { width: 1200, height: 900 }, ...options });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    await page.goto(pathToFileURL(`${process.env.REPORTS}/${file}.html`).href);
    page.on("request", (request) => faults.push(request.url()));
    await steps(page);
    assert.deepEqual([faults, await page.evaluate(() => performance.getEntriesByType("resource").length)], [[], 0]);
    await page.close();
  });
}

async function middle(chart) {
  await chart.locator(".u-over").hover();
  await chart.locator("output:not(:empty)").waitFor();
  return (await chart.locator("output").innerText()).replaceAll("−", "-");
}

function layoutFaults(sweepLabel) {
  const figures = [...document.querySelectorAll("body > svg")];
  const inside = (part, whole) => {
    const [a, b] = [part.getBoundingClientRect(), whole.getBoundingClientRect()];
    return a.left >= b.left - 1 && a.right <= b.right + 1 && a.top >= b.top - 1 && a.bottom <= b.bottom + 1;
  };
  const onScreen = document.documentElement.scrollWidth <= innerWidth;
  for (const svg of figures) svg.classList.remove("on-paper");
  const checks = {
    "the verdict is on the first screen": document.querySelector("#verdict h2").getBoundingClientRect().bottom < 300,
    "nothing scrolls sideways": onScreen,
    "a sweep is plotted": figures.some((svg) => svg.textContent.includes(sweepLabel)),
    "no label is cut off": figures.every((svg) => [...svg.querySelectorAll("text")].every((text) => inside(text, svg))),
    "no figure is NaN": !/NaN|Infinity/.test(document.body.innerText),
    "any logo is shown": [...document.images].every((image) => image.naturalWidth > 0),
    "a file's name stays text":
      !document.querySelector("img:not([alt=Logo])") && document.body.innerText.includes("<img src=x"),
  };
  return Object.keys(checks).filter((name) => !checks[name]);
}

for (const file of ["report", "far", "hazard", "site", "accept", "diff"]) {
  // A site has one zone for all its frequencies, so it maps the beam that decides.
  const sweepLabel = file === "site" ? "beam number" : "frequency [GHz]";
  withReport(file, "its layout is sound", async (page) =>
    assert.deepEqual(await page.evaluate(layoutFaults, sweepLabel), []),
  );
}

withReport("report", "its controls work", async (page) => {
  const caption = async (id, option) => {
    await page.selectOption(id, option);
    return page.innerText("#caption");
  };
  assert.match(await page.innerText("section >> nth=0"), /agree/);
  assert.deepEqual(
    [await page.locator("#overlays .chart").count(), await page.locator("#maps .chart").count()],
    [4, 5],
  );
  assert.match(await caption("#frequency", "0"), /9 GHz/);
  assert.match(await caption("#view", "1"), /z = 600 mm, 9 GHz/);
  assert.match(await caption("#fit", "none"), /Nothing fitted/);
  const [, predicted, measured] = (await middle(page.locator(".chart").first())).match(
    /^x \[mm\] 0,.*predicted (\S+) dB.*measured (\S+) dB/,
  );
  assert.ok(Math.abs(predicted - measured) < 0.1 && predicted > -10);
  const row = +(await page.inputValue("#row"));
  await page
    .locator("#maps .u-over")
    .first()
    .click({ position: { x: 40, y: 60 } });
  await page.waitForFunction((before) => +document.getElementById("row").value > before, row);
});

withReport("far", "the cursor reads each frequency's own peak", async (page) => {
  const peaks = [];
  for (const frequency of ["9 GHz", "10 GHz"]) {
    await page.selectOption("#frequency", frequency);
    const [, stated] = (await page.innerText("#note")).match(new RegExp(`Directivity (\\S+)\\sdBi.* at ${frequency}`));
    for (const chart of [0, 2]) {
      const [, read] = (await middle(page.locator(".chart").nth(chart))).match(/dBi\] (\S+)$/);
      assert.ok(Math.abs(read - stated) < 0.1, `${read} against ${stated}`);
    }
    peaks.push(+stated);
  }
  assert.ok(Math.abs(peaks[1] - peaks[0]) > 0.2, `one frequency could pass for the other: ${peaks}`);
});

withReport("hazard", "it opens at the worst frequency, and the others say that they stand alone", async (page) => {
  assert.equal(await page.innerText("#note"), await page.innerText("#verdict h2"));
  await page.selectOption("#frequency", "9 GHz");
  assert.match(await page.innerText("#note"), /^At this frequency alone: Keep out.* 9 GHz/);
  assert.match(await middle(page.locator(".chart").first()), /dB from the limit \d/);
  assert.match(await middle(page.locator(".chart").last()), /limit 10$/);
});

withReport(
  "hazard",
  "without scripts it shows the picture",
  async (page) => assert.ok(await page.isVisible("body > svg >> nth=0")),
  { javaScriptEnabled: false },
);
