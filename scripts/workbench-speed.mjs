// Moves the workbench's range slider a thousand times in Chromium, for benchmark.py. It prints the seconds from each move
// until its cuts are painted, and the server's resident megabytes along the way.
import { execFileSync } from "node:child_process";
import { openWorkbench, settled, startBrowser } from "../.ci/browser.js";

const WARM_UP = 100;
const BATCH = 200;

/** Runs in the page. The golden ratio spreads the moves over the whole slider. */
async function move([from, count]) {
  const slider = document.getElementById("z-slider");
  const card = document.getElementById("card-CUTS");
  const seconds = [];
  for (let n = from; n < from + count; n++) {
    const start = performance.now();
    slider.value = slider.max * (0.005 + 0.995 * ((n * 0.618034) % 1));
    slider.dispatchEvent(new Event("input"));
    if (!card.matches(".stale")) throw new Error("the move asked for nothing");
    while (card.matches(".stale:not(.failed)")) await new Promise(requestAnimationFrame);
    if (card.matches(".failed")) throw new Error(card.textContent);
    // The frame is painted after its callbacks, and before the next task.
    await new Promise((painted) => setTimeout(painted));
    seconds.push((performance.now() - start) / 1000);
  }
  return seconds;
}

const browser = await startBrowser();
const { page, server, close } = await openWorkbench(browser, ".", process.argv[2]);
const seconds = { "with its error band": [], "without it": [] };
const resident = [];
try {
  await settled(page);
  await page.evaluate(move, [1, WARM_UP]);
  for (let batch = 0; batch < 5; batch++) {
    if (batch === 4) await page.click("#flag-uncertainty");
    await settled(page);
    Object.values(seconds)[batch < 4 ? 0 : 1].push(
      ...(await page.evaluate(move, [1 + WARM_UP + batch * BATCH, BATCH])),
    );
    resident.push(+execFileSync("ps", ["-orss=", server.pid]) / 1024);
  }
  console.log(JSON.stringify({ seconds, resident }));
} finally {
  await close();
  await browser.close();
}
