// Works the workbench in Chromium as its user would. SHOTS names a folder for a picture of each screen.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { after, before, test } from "node:test";
import { launcher, openWorkbench, root, settled, startBrowser } from "./browser.js";

const work = mkdtempSync(`${tmpdir()}/workbench`);
const scan = `${root}testdata/scan.csv`;
const measured = `${root}testdata/measured.csv`;
const HOSTILE = "<img src=x onerror=alert(1)>";
const run = (...words) => execFileSync(launcher, words, { cwd: work, stdio: ["ignore", "pipe", "ignore"] }).toString();
const figures = (...words) => JSON.parse(run(...words, "--json")).results[0];
let browser;

before(async () => {
  browser = await startBrowser();
});
after(async () => {
  await browser.close();
  rmSync(work, { recursive: true });
});

/** A test on a workbench of its own, whose page must log no fault. */
function withWorkbench(name, words, steps) {
  test(name, async () => {
    const bench = await openWorkbench(browser, work, ...words);
    try {
      await settled(bench.page);
      await steps(bench.page, bench);
      assert.deepEqual(bench.faults, []);
    } finally {
      await bench.close();
    }
  });
}

/** Checks that a screen fits a laptop's width, and keeps its picture if that is asked for. */
async function look(page, name) {
  await settled(page);
  assert.ok(
    await page.evaluate(() =>
      [...document.querySelectorAll("main, aside")].every((part) => part.scrollWidth <= part.clientWidth),
    ),
    name,
  );
  assert.doesNotMatch(await page.innerText("body"), /NaN|undefined|Infinity|‹|nearzone-view/);
  if (process.env.SHOTS) await page.screenshot({ path: `${process.env.SHOTS}/${name}.png` });
}

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([own, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], own));
      return transfer;
    },
    [name, text],
  );
  const count = await page.locator("#files li").count();
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await page.locator("#files li").nth(count).waitFor();
  await settled(page);
}

async function enter(page, selector, text) {
  await page.fill(selector, text);
  await page.press(selector, "Enter");
  await settled(page);
}

async function choose(page, selector) {
  await page.click(selector);
  await settled(page);
}

/** What the cursor reads at the middle of a chart. */
async function middle(chart) {
  await chart.locator(".u-over").hover();
  await chart.locator("output:not(:empty)").waitFor();
  return (await chart.locator("output").innerText()).replaceAll("−", "-");
}

async function save(page, card, form) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.click(`#card-${card} .saves >> text=${form}`),
  ]);
  return { name: download.suggestedFilename(), content: readFileSync(await download.path()) };
}

const cut = (page, index = 0) => page.locator("#card-CUTS .chart").nth(index);

withWorkbench(
  "a dropped scan gives cuts that follow the sliders, and a dropped measurement is overlaid",
  [],
  async (page) => {
    await look(page, "welcome");
    await drop(page, "scan.csv", readFileSync(scan, "utf8"));
    await enter(page, "#z-value", "1.25");
    assert.match(await cut(page).innerText(), /z = 1.25 m.*error band/s);
    const before = await middle(cut(page));
    await page
      .locator("#card-SECTION .u-over")
      .first()
      .click({ position: { x: 40, y: 20 } });
    await settled(page);
    assert.ok(+(await page.inputValue("#z-value")) < 0.4);
    assert.notEqual(await middle(cut(page)), before);
    await enter(page, "#y-value", "0.1");
    assert.match(await page.innerText("#card-SECTION"), /y = 100 mm/);

    await drop(page, "measured.csv", readFileSync(measured, "utf8"));
    assert.deepEqual([await page.inputValue("#z-value"), await page.inputValue("#y-value")], ["0.6", "0.098"]);
    assert.match(
      await page.innerText("#agreement"),
      new RegExp(`agree closely.*${figures("compare", scan, measured).error_db.toFixed(1)} dB`),
    );
    const [, predicted, seen] = (await middle(cut(page))).match(/predicted (\S+), measured (\S+),/);
    assert.ok(Math.abs(predicted - seen) < 0.2 && predicted > -15);
    assert.match(await page.innerText("#card-COMPARE"), /once aligned.*dz \[mm\]/s);
    await look(page, "near");
    await enter(page, "#z-value", "0.7");
    assert.match(await cut(page).innerText(), /not measured/);
    await choose(page, "#planes button");
    assert.match(await cut(page).innerText(), /z = 600 mm\s.*measured/s);
  },
);

withWorkbench("a file that leaves things unsaid is asked about, and not guessed at", [], async (page) => {
  const rows = readFileSync(scan, "utf8")
    .split("\n")
    .filter((line) => /^[-\d]/.test(line));
  await drop(page, "bare.txt", `rig 7 ${HOSTILE}\n${rows.join("\n").replaceAll(",", " ")}`);
  assert.deepEqual((await page.locator("#asks label").allInnerTexts()).sort(), ["Frequency", "Length unit", "Values"]);
  assert.equal(await page.inputValue("#ask-length-unit"), "mm");
  assert.match(await page.innerText("#contents"), /-336/);
  assert.equal(await page.locator("#card-PREVIEW .chart").count(), 2);
  await look(page, "unsaid");
  await choose(page, "text=Use this reading");
  assert.ok(await page.isHidden("#near"), "the frequency must be typed");
  await enter(page, "#ask-freq", "10GHz");
  assert.match(await page.inputValue("#card-CUTS .command"), /^nearzone predict bare.txt .*--length-unit mm/);
  assert.match(await page.innerText("#card-SECTION"), /Section/);
  await choose(page, "#tab-hologram");
  assert.match(await page.innerText("#flag-distance-error"), /needs the distance/);
  await drop(page, "next.txt", rows.slice(49).join("\n"));
  await page.selectOption("[aria-label='Use next.txt as']", "scan");
  await settled(page);
  assert.ok(await page.isVisible("#ask-freq"), "one file's answers do not pass to the next");
});

withWorkbench(
  "each tab shows its command's result, and saves it",
  [scan, measured, "--power", "100W"],
  async (page) => {
    await choose(page, "#tab-scan");
    assert.match(await page.innerText("#scan"), /Amplitude.*Phase.*no fill\s+passed.*diamond/s);
    await enter(page, "#z-value", "5");
    assert.match(await page.innerText("#card-SPECTRUM"), /z = 5 m: the diamond window/);
    await look(page, "scan");
    await choose(page, "#tab-far");
    assert.match(
      await page.innerText("#card-FARFIELD h3"),
      new RegExp(`Directivity ${figures("farfield", scan).directivity_dbi.toFixed(2)}\\sdBi`),
    );
    await look(page, "far");
    await choose(page, "#tab-hologram");
    await choose(page, "#flag-flatten");
    assert.match(await page.innerText("#card-HOLOGRAM"), /Surface error/);
    await look(page, "hologram");
    await choose(page, "#tab-hazard");
    await enter(page, "#flag-at", "0,0,5m; 0,0,50m");
    const command = await page.inputValue("#card-HAZARD .command");
    const { verdict } = JSON.parse(
      execFileSync("bash", ["-c", `nearzone() { "$0" "$@"; }; ${command} --json --quiet`, launcher], { cwd: work }),
    );
    assert.equal(await page.innerText("#card-HAZARD h3"), verdict);
    assert.match(await page.innerText("#card-HAZARD"), /over the limit.*within the limit/s);
    await look(page, "hazard");
    const starts = { nc: "CDF", png: "\x89PNG", html: "<!DOCTYPE", csv: "", txt: "# Nearzone flags" };
    const views = {
      scan: ["SCAN", "SPECTRUM"],
      near: ["CUTS", "SECTION", "COMPARE"],
      far: ["FARFIELD"],
      hologram: ["HOLOGRAM"],
      hazard: ["HAZARD"],
    };
    for (const [tab, cards] of Object.entries(views)) {
      await choose(page, `#tab-${tab}`);
      for (const card of cards) {
        for (const form of (await page.locator(`#card-${card} .saves button`).allInnerTexts()).slice(1)) {
          const { name, content } = await save(page, card, form);
          assert.ok(content.length > 20 && content.toString("latin1").startsWith(starts[name.split(".").at(-1)]), name);
          assert.ok(!content.includes("nearzone-view"), `${name} names no temporary folder`);
        }
      }
    }
  },
);

withWorkbench(
  "a sweep's frequency moves, and a correction shows what it changed",
  [`${root}testdata/range/unit.csv`],
  async (page) => {
    const first = await page.innerText("#freq-value");
    const before = await middle(cut(page));
    await page.press("#freq-slider", "End");
    await settled(page);
    assert.notEqual(await page.innerText("#freq-value"), first);
    assert.notEqual(await middle(cut(page)), before);
    assert.ok(
      (await page.inputValue("#card-CUTS .command")).includes(
        `--freq ${(await page.innerText("#freq-value")).replace(" ", "")}`,
      ),
    );
    await choose(page, "#flag-reconstruct");
    await choose(page, "#flag-backlash");
    assert.match(await page.innerText("#corrections"), /The change is −\d+.*Nothing was changed/s);
    assert.match(await middle(cut(page)), /uncorrected \S+, predicted/);
    await look(page, "corrections");
  },
);

withWorkbench("the hazard tab takes a mount, the ground and more beams", [scan, measured], async (page) => {
  await choose(page, "#tab-hazard");
  await enter(page, "#flag-power", "100W");
  await enter(page, "#flag-ground", "average");
  assert.match(await page.innerText("#exposure"), /needs the antenna's height/);
  await enter(page, "#flag-mount", "3m,-5deg");
  await page.locator("#files select").last().selectOption("beam");
  await settled(page);
  assert.match(await page.innerText("#flag-beams-error"), /Say how they transmit/);
  await enter(page, "#flag-beams", "sum");
  const site = ["--mount", "3m,-5deg", "--ground", "average", "--beams", "sum", "--uncertainty"];
  const { safe_distance_m } = figures("hazard", scan, measured, "--power", "100W", "--limit", "fcc-public", ...site);
  const verdict = await page.innerText("#card-HAZARD h3");
  assert.ok(Math.abs(Number.parseFloat(verdict.replace("Keep out to ", "")) / safe_distance_m - 1) < 0.01, verdict);
  assert.match(await page.innerText("#card-HAZARD"), /combined limit of the 2 beams.*Side view.*standing person/s);
  await look(page, "site");
  await choose(page, "#tab-near");
  assert.doesNotMatch(await page.inputValue("#card-CUTS .command"), /mount/);
});

withWorkbench("an error lies beside its control, and leaves no old result in sight", [scan], async (page) => {
  await enter(page, "#flag-diameter", "wide");
  assert.match(await page.innerText("#flag-diameter-error"), /'wide' is not a number/);
  assert.equal(await page.locator(".chart:visible").count(), 0);
  await look(page, "error");
  await enter(page, "#flag-diameter", "");
  await enter(page, "#z-value", "-1");
  assert.match(await page.innerText("#slider-z .error"), /negative/);
  await choose(page, "#tab-hazard");
  assert.match(await page.innerText("#flag-power-error"), /absolute levels/);
  await enter(page, "#flag-power", "1mW");
  assert.match(await page.innerText("#card-HAZARD"), /not exceeded/);
  await enter(page, "#flag-limit", "lenient");
  assert.notEqual(await page.innerText("#flag-limit-error"), "");
  assert.doesNotMatch(await page.innerText("#card-HAZARD"), /not exceeded/);
});

withWorkbench("long work shows progress, can be cancelled, and gives way to newer work", [scan], async (page) => {
  await page.click("text=Cuts and sections");
  await enter(page, "#flag-step", "0.1m");
  await page.fill("#flag-span", "150m");
  await page.press("#flag-span", "Enter");
  await page.locator("#card-SECTION > .top progress").waitFor();
  await page.click("#card-SECTION > .top >> text=Cancel");
  assert.match(await page.innerText("#card-SECTION"), /Cancelled/);
  await page.click("#card-SECTION >> text=Try again");
  await page.locator("#card-SECTION > .top progress").waitFor();
  await enter(page, "#flag-span", "1m");
  assert.match(await page.inputValue("#card-SECTION .command"), /--span 1m/);
  await page.locator("#z-slider").evaluate(async (slider) => {
    for (let step = 1; step <= 60; step++) {
      slider.value = step / 50;
      slider.dispatchEvent(new Event("input"));
      await new Promise((go) => setTimeout(go, 4));
    }
  });
  await settled(page);
  assert.match(await cut(page).innerText(), /z = 1.2 m/);
});

withWorkbench("it works from the keyboard, and its plots zoom", [scan], async (page) => {
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowRight");
  assert.ok(await page.isVisible("#far"));
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("Tab");
  const range = +(await page.inputValue("#z-value"));
  await page.keyboard.press("ArrowRight");
  await settled(page);
  assert.ok(+(await page.inputValue("#z-value")) > range);
  while (!(await page.evaluate(() => document.activeElement.matches(".chart")))) await page.keyboard.press("Tab");
  const place = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    return parseFloat((await cut(page).locator("output").innerText()).slice(6).replace("−", "-"));
  };
  assert.equal(await place("ArrowRight"), 0);
  const whole = await place("Shift+ArrowRight", "Shift+ArrowRight");
  const zoomed = await place("Shift+ArrowLeft", "Shift+ArrowLeft", "+", "Shift+ArrowRight", "Shift+ArrowRight");
  assert.ok(whole > 0.04 && Math.abs(zoomed / whole - 0.5) < 0.06, `${zoomed} of ${whole}`);
  assert.equal(await place("Escape"), whole);
  const box = await cut(page).locator(".u-over").boundingBox();
  await page.mouse.move(box.x + box.width / 2, box.y + 30);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width - 1, box.y + 32, { steps: 5 });
  await page.mouse.up();
  await settled(page);
  assert.equal(await page.inputValue("#x-value"), "0", "a drag is not a click");
  assert.match(await middle(cut(page)), /^x \[m\] 0\.1[67]/);
  await cut(page).locator(".u-over").dblclick();
  await settled(page);
  assert.match(await middle(cut(page)), /^x \[m\] 0,/);
  assert.equal(await page.inputValue("#x-value"), "0", "nor is a double click");
});

withWorkbench(
  "names stay text, the page reaches nothing else, and no other page reaches it",
  [],
  async (page, { address, faults }) => {
    await drop(page, `${HOSTILE}.csv`, `# ${HOSTILE}\n${readFileSync(scan, "utf8")}`);
    await drop(page, `'"; ${HOSTILE}.csv`, `x,y,${HOSTILE}\n1,2,${HOSTILE}`);
    assert.ok((await page.innerText("#card-COMPARE")).includes(HOSTILE));
    assert.ok((await page.inputValue("#card-CUTS .command")).startsWith(`nearzone predict '${HOSTILE}.csv' `));
    assert.equal(await page.locator("img").count(), 0);
    assert.ok(
      await page.evaluate(() =>
        performance.getEntriesByType("resource").every(({ name }) => name.startsWith(location.href)),
      ),
    );

    let visits = 0;
    const other = createServer((request, response) => {
      visits += request.url === "/leak" ? 1 : 0;
      response.end("<title>another site</title>");
    }).listen(0, "127.0.0.1");
    await once(other, "listening");
    const site = `http://127.0.0.1:${other.address().port}/`;
    const stranger = await browser.newPage();
    try {
      const ran = await page.evaluate(async (to) => {
        document.body.append(Object.assign(document.createElement("script"), { textContent: "window.ran = true" }));
        await fetch(`${to}leak`).catch(() => {});
        return window.ran;
      }, site);
      assert.deepEqual([ran, visits], [undefined, 0]);
      assert.match(faults.splice(0).join(), /Content Security Policy/);
      await stranger.goto(site);
      await stranger.evaluate(
        (to) => fetch(`${to}upload?name=planted.csv`, { method: "POST", body: "1", mode: "no-cors" }).catch(() => {}),
        address,
      );
      assert.doesNotMatch(await (await fetch(`${address}start`)).text(), /planted/);
      assert.equal((await stranger.goto(new URL("/", address).href)).status(), 403);
    } finally {
      await stranger.close();
      other.close();
    }
  },
);

test("it writes nothing beside the user's files, and takes its uploads away with it", async () => {
  const [own, temporary] = ["own", "temporary"].map((name) => mkdirSync(`${work}/${name}`, { recursive: true }));
  copyFileSync(scan, `${own}/scan.csv`);
  writeFileSync(`${own}/lab.txt`, "--diameter 0.3m\n--z 1m\n");
  process.env.NEARZONE_OPTS = `-Djava.io.tmpdir=${temporary}`;
  const { page, close } = await openWorkbench(browser, own, "scan.csv", "--flags", "lab.txt");
  delete process.env.NEARZONE_OPTS;
  try {
    await settled(page);
    assert.equal(await page.inputValue("#flag-diameter"), "0.3m");
    await drop(page, "measured.csv", readFileSync(measured, "utf8"));
    await save(page, "COMPARE", "Report");
    assert.equal(readdirSync(temporary).length, 1);
  } finally {
    await close();
  }
  assert.deepEqual([readdirSync(own).sort(), readdirSync(temporary)], [["lab.txt", "scan.csv"], []]);
});
