// Questions to the server. Question.java and Answers.java define what is sent and what comes back.

/** @typedef {Record<string, string[]>} Flags */
/** @typedef {{view: string, files: string[], flags: Flags, save?: string, compared?: Question, uncorrected?: Question}} Question */
/** @typedef {{task: string, share: number | null}} Advance */
/** @typedef {{title: string, cells: string[][]}} Table */
/** @typedef {{outcome: string, headline: string, findings: string[], tables: Table[], figure: PackedFigure | null, details: unknown}} Screen */
/** @typedef {{screen: Screen, warnings: string[], command: string, saves: string[]}} Answer */

/** A question this young is let finish before the next is sent, in ms. So a dragged slider still shows results. */
const PATIENCE = 150;

let serial = 0;

/** The words of a failure. @param {unknown} failure */
export const inWords = (failure) =>
  failure instanceof TypeError
    ? "Nearzone has stopped. Run nearzone view again."
    : /** @type {Error} */ (failure).message;

/**
 * Asks one question. The reply is lines of JSON: its progress, and then the answer.
 * @param {Question} question @param {AbortSignal} signal @param {(advance: Advance) => void} onProgress
 * @returns {Promise<unknown>}
 */
async function ask(question, signal, onProgress) {
  serial = Math.max(serial + 1, Date.now());
  const response = await fetch("ask", { method: "POST", body: JSON.stringify({ ...question, serial }), signal });
  if (!response.ok || !response.body) throw new Error(await response.text());
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  /** @type {{kind: string, content: unknown}} */
  let last = { kind: "error", content: "The answer was cut short." };
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const lines = part.value.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    for (const message of lines.map((line) => JSON.parse(line))) {
      if (message.kind === "progress") onProgress(message.content);
      else last = message;
    }
  }
  if (last.kind === "answer") return last.content;
  throw new Error(last.kind === "error" ? String(last.content) : "Another window has asked for this view since.");
}

/**
 * One thing that the page keeps asking about. It holds the answer to the latest question, and gives up older ones.
 * @template T
 */
export class Slot {
  /** @param {() => void} onChange @param {(advance: Advance) => void} onProgress */
  constructor(onChange, onProgress) {
    this.onChange = onChange;
    this.onProgress = onProgress;
    /** @type {Question | null} */
    this.wanted = null;
    /** @type {{key: string, since: number, stop: AbortController} | null} */
    this.running = null;
    /** The last question that ended, and how. @type {{key: string, answer?: T, error?: string, cancelled?: boolean}} */
    this.ended = { key: "" };
  }

  /** How the latest question ended, or null if it has not. */
  outcome() {
    return this.wanted && this.ended.key === JSON.stringify(this.wanted) ? this.ended : null;
  }

  /**
   * Says which question is wanted now, if any, and returns its answer once that is there.
   * @param {Question | null} question @param {boolean} inSight whether to ask it, or only to let it go on if it is running
   */
  want(question, inSight = true) {
    this.wanted = question;
    const key = JSON.stringify(question);
    const asks = question && inSight && !this.outcome();
    if (this.running && this.running.key !== key) {
      const left = PATIENCE - (performance.now() - this.running.since);
      if (asks && left > 0) setTimeout(this.onChange, left);
      else this.stop();
    }
    if (asks && !this.running) this.run(question, key);
    return this.outcome()?.answer;
  }

  stop() {
    this.running?.stop.abort();
    this.running = null;
  }

  /** Gives up the running question until it changes, or is asked again. */
  cancel() {
    this.stop();
    this.ended = { key: JSON.stringify(this.wanted), cancelled: true };
    this.onChange();
  }

  askAgain() {
    this.ended = { key: "" };
    this.onChange();
  }

  /** @param {Question} question @param {string} key */
  async run(question, key) {
    const stop = new AbortController();
    this.running = { key, since: performance.now(), stop };
    const ended = await ask(question, stop.signal, this.onProgress).then(
      (answer) => ({ key, answer: /** @type {T} */ (answer) }),
      (failure) => ({ key, error: inWords(failure) }),
    );
    if (stop.signal.aborted) return;
    this.running = null;
    this.ended = ended;
    this.onChange();
  }
}
