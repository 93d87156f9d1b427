// Starts Chromium and a workbench, for the browser tests and the benchmark.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const launcher = process.env.NEARZONE ?? `${root}scripts/nearzone`;

export function startBrowser() {
  const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"]).toString().trim();
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Runs `nearzone view` in a folder, and opens it on a laptop's screen. */
export async function openWorkbench(browser, cwd, ...words) {
  const server = spawn(launcher, ["view", "--no-open", ...words], { cwd, stdio: ["ignore", "pipe", "inherit"] });
  const ended = once(server, "exit");
  const [address] = await Promise.race([
    once(createInterface(server.stdout), "line"),
    ended.then(() => Promise.reject(new Error("view ended"))),
  ]);
  const page = await browser.newPage({ viewport: { width: 1366, height: 700 } });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  await page.goto(address);
  const close = async () => {
    await page.close();
    server.kill();
    await ended;
  };
  return { page, address, faults, server, close };
}

/** Waits until no card is working. */
export async function settled(page) {
  await page.waitForFunction(
    () => document.getElementById("program").textContent && !document.querySelector("[aria-busy=true]"),
    null,
    { timeout: 60000 },
  );
}
