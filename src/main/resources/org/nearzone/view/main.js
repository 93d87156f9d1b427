// The workbench. After any change it works out which questions are wanted, and each card asks for what it lacks.
import { Card, Work } from "./card.js";
import { Controls } from "./controls.js";
import { byId, fill, input, make } from "./dom.js";
import { Files } from "./files.js";
import { Sliders, tidy } from "./sliders.js";
import { Tabs } from "./tabs.js";
import { UnsaidForm } from "./unsaid.js";

/** @typedef {import("./server.js").Answer} Answer */
/** @typedef {import("./server.js").Flags} Flags */
/** @typedef {import("./server.js").Question} Question */
/** @typedef {import("./sliders.js").Layout} Layout */
/** @typedef {import("./unsaid.js").Reading} Reading */
/** @typedef {(view: string, more?: Flags) => Question} Asker */

/** A section has this many ranges. */
const RANGES = 200;

/** The settings that change the scan, and that the uncorrected line goes without. */
const CORRECTIONS = ["reconstruct", "aperture", "filter-scatter", "backlash", "gate", "probe", "combine", "scanner"];

/** @type {{program: string, given: string[], files: string[], settings: Flags, commands: Record<string, import("./controls.js").Flag[]>}} */
const start = await (await fetch("start")).json();
const controls = new Controls(start.commands, refresh);
const files = new Files(start.files, start.given, refresh);
const sliders = new Sliders(refresh);
const tabs = new Tabs(refresh);
const form = new UnsaidForm(controls, refresh);
const page = { refresh, linked: (/** @type {string} */ message) => controls.linked(message) };

/** A chart's height, as a share of what the window has left under its bars. @param {number} share */
const tall = (share) => ({ height: Math.round(share * Math.max(440, innerHeight - 235)) });

/** @type {Work<Reading>} */
const reading = new Work(byId("card-READING"), page);
/** @type {Work<Answer>} */
const source = new Work(byId("card-SOURCE"), page);
/** @type {Work<Answer>} */
const band = new Work(byId("card-BAND"), page);
const cards = {
  PREVIEW: new Card("PREVIEW", page, () => tall(0.6)),
  SCAN: new Card("SCAN", page, () => tall(0.62)),
  SPECTRUM: new Card("SPECTRUM", page, () => tall(0.85)),
  CUTS: new Card("CUTS", page, (i) => ({
    ...tall(i < 2 ? 0.42 : 0.22),
    onPick: (at) => sliders.slide(i % 2 ? "y" : "x", +at.toPrecision(3)),
  })),
  SECTION: new Card("SECTION", page, () => ({ ...tall(0.36), onPick: (z) => sliders.slide("z", z) })),
  COMPARE: new Card("COMPARE", page, () => tall(0.55)),
  FARFIELD: new Card("FARFIELD", page, (i) => tall(i < 2 ? 0.45 : 0.6)),
  HOLOGRAM: new Card("HOLOGRAM", page, () => tall(0.9)),
  HAZARD: new Card("HAZARD", page, () => tall(0.45)),
};

/** The last source that was ready, which the cards keep to while the next is prepared. @type {Layout | undefined} */
let layout;
let lastScan = files.as("scan")[0];

/** @param {Flags} flags @param {string[]} names @returns {Flags} */
const without = (flags, names) => Object.fromEntries(Object.entries(flags).filter(([name]) => !names.includes(name)));

/** What makes each view's question about a file. @param {string} scan @param {Reading} held @returns {Asker} */
function asker(scan, held) {
  return (view, more = {}) => {
    const every = document.getElementById(`every-${view}`) && input(`every-${view}`).checked;
    const asPattern = held.isPattern && view !== "SCAN";
    const banded = !held.isPattern && ["BAND", "CUTS", "COMPARE", "FARFIELD", "HAZARD"].includes(view);
    const flags = {
      ...(asPattern ? { pattern: [scan] } : {}),
      ...without(controls.flagsFor(view), banded ? [] : Object.keys(controls.flagsFor(view, "BudgetFlags"))),
      ...(held.frequencies.length > 1 && !every ? { freq: [`${+(sliders.hertz / 1e9).toPrecision(12)}GHz`] } : {}),
      ...more,
    };
    return { view, files: asPattern ? [] : [scan], flags };
  };
}

/** Asks for the main screen, and for the spectrum, which follows the same range. @param {Asker | null} ask @param {string} scan */
function askNearZone(ask, scan) {
  const near = tabs.current === "near";
  const ready = source.want(ask?.("SOURCE") ?? null);
  if (ready || !ask || source.slot.outcome()) layout = /** @type {Layout | undefined} */ (ready?.screen.details);
  controls.note(layout?.corrections ?? []);
  const budget = Object.keys(controls.flagsFor("BAND", "BudgetFlags"));
  const banded = band.want(ask && ready && layout?.scanned && budget.length ? ask("BAND") : null, near);
  const measured = files.as("measurement");
  byId("card-COMPARE").hidden = measured.length === 0;
  if (!ask || !layout) {
    for (const card of [cards.CUTS, cards.SECTION, cards.SPECTRUM, cards.COMPARE]) card.want(null);
    return;
  }
  // The cuts do not wait for the error band, and get it once it is ready.
  /** @type {(question: Question, drop?: string[]) => Question} */
  const soonest = (question, drop = banded ? [] : budget) => ({ ...question, flags: without(question.flags, drop) });
  const pair = soonest(ask("COMPARE"));
  const compared = measured.length ? { ...pair, files: [...pair.files, ...measured] } : null;
  const comparison = cards.COMPARE.want(compared, near && Boolean(ready));
  sliders.fit(scan, layout);
  if (comparison || !compared)
    sliders.follow(/** @type {import("./sliders.js").Stops[]} */ (comparison?.screen.details ?? []));
  sliders.fit(scan, layout);
  const { x, y, z } = sliders.at;
  /** @type {Flags} */
  const fine =
    controls.flagsFor("CUTS").step || layout.step === layout.x.step ? {} : { step: [String(tidy(layout.step))] };
  const across = { through: [`${x},${y}`], ...fine };
  const cuts = soonest(ask("CUTS", { z: [String(z)], ...across }));
  if (compared && comparison) cuts.compared = compared;
  if (CORRECTIONS.some((name) => name in cuts.flags))
    cuts.uncorrected = soonest({ ...cuts, compared: undefined }, [...CORRECTIONS, ...budget]);
  cards.CUTS.want(cuts, near && Boolean(ready));
  const ranges = `${tidy(sliders.reach() / RANGES)}:${sliders.reach()}:${RANGES}`;
  cards.SECTION.want(ask("SECTION", { z: [ranges], ...across }), near && Boolean(ready));
  for (const chart of cards.SECTION.grid.charts) chart.guide(z);
  cards.SPECTRUM.want(
    ask("SPECTRUM", { z: [String(z)], ...across, method: ["collapse"] }),
    tabs.current === "scan" && Boolean(ready),
  );
}

/** A hazard's question, with any further beams after the scan. @param {Question} question @param {string} scan @returns {Question} */
function withBeams(question, scan) {
  const beams = files.as("beam");
  return beams.length
    ? { ...question, files: [scan, ...beams], flags: without(question.flags, ["pattern"]) }
    : question;
}

/** Shows the warnings of the results in sight, and puts their errors beside the controls. */
function drawMessages() {
  const inSight = [reading, source, band, ...Object.values(cards)].filter(({ node }) => !node.closest("[hidden]"));
  const outcomes = inSight.filter((work) => work !== cards.PREVIEW).map(({ slot }) => slot.outcome());
  controls.blame(outcomes.flatMap((outcome) => outcome?.error ?? []));
  const answers = inSight.flatMap(({ slot }) => (slot.wanted && slot.ended.answer) || []);
  // What a card or a correction's switch says is not said twice.
  const findings = [
    ...answers.flatMap((answer) => ("screen" in answer ? answer.screen.findings : [])),
    ...(layout?.corrections ?? []).map(({ finding }) => finding),
  ].filter(Boolean);
  const warnings = [...new Set(answers.flatMap((answer) => ("warnings" in answer ? answer.warnings : [])))].filter(
    (text) => !findings.some((finding) => text.endsWith(finding)),
  );
  fill(byId("warnings"), warnings, () => warnings.map((text) => make("li", {}, ...controls.linked(text))));
  const { slot } = cards.COMPARE;
  const agreement =
    slot.outcome()?.error ?? (slot.running ? "Comparing…" : slot.outcome()?.answer?.screen.headline) ?? "";
  const diagnosis = () =>
    Object.assign(make("a", { href: "#card-COMPARE" }, "Diagnosis"), { hidden: !slot.outcome()?.answer });
  byId("agreement").hidden = !slot.wanted || !agreement;
  fill(byId("agreement-text"), agreement, () => [...controls.linked(agreement), " ", diagnosis()]);
}

function refresh() {
  files.draw((name) => controls.uses(name));
  const names = [...files.roles.keys()];
  fill(byId("program"), names, () => {
    for (const control of controls.byName.values()) control.offer(names);
    return [start.program];
  });
  const scan = files.as("scan")[0];
  if (scan !== lastScan) form.forget();
  lastScan = scan;
  const readingFlags = controls.flagsFor("READING", "FileFlags");
  const irregular = controls.flagsFor("READING").irregular;
  const held = reading.want(
    scan ? { view: "READING", files: [scan], flags: { ...readingFlags, ...(irregular && { irregular }) } } : null,
  );
  form.show(held);
  cards.PREVIEW.want(
    held?.refusal ? { view: "SCAN", files: [scan], flags: { ...readingFlags, ...form.flags() } } : null,
  );
  const ask = held && !held.refusal ? asker(scan, held) : null;
  if (held && ask) sliders.tune(held.frequencies);
  document.title = scan ? `${scan} – Nearzone` : "Nearzone";
  byId("welcome").hidden = Boolean(scan);
  byId("sliders").hidden = !ask;
  tabs.draw(Boolean(ask));
  askNearZone(ask, scan);
  for (const [tab, view] of /** @type {const} */ ([
    ["scan", "SCAN"],
    ["far", "FARFIELD"],
    ["hologram", "HOLOGRAM"],
  ])) {
    cards[view].want(ask?.(view) ?? null, tabs.current === tab);
  }
  cards.HAZARD.want(ask && withBeams(ask("HAZARD"), scan), tabs.current === "hazard");
  drawMessages();
}

for (const control of controls.byName.values()) control.offer(start.files);
controls.set({ uncertainty: ["true"], limit: ["fcc-public"], ...start.settings });
for (const view of ["HAZARD", "FARFIELD", "COMPARE"]) input(`every-${view}`).onchange = refresh;
addEventListener("resize", () => {
  for (const card of Object.values(cards)) card.resize();
});
refresh();
