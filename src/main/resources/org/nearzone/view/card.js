// One result on the page: its progress, its charts and figures, its command line and its downloads.
import { button, byId, fill, make } from "./dom.js";
import { Slot } from "./server.js";

/** @typedef {import("./server.js").Answer} Answer */
/** @typedef {import("./server.js").Question} Question */
/** @typedef {{refresh: () => void, linked: (message: string) => (Node | string)[]}} Page */

/** A bar with a button that cancels, and the words of any failure. @template T */
export class Work {
  /** @param {HTMLElement} node @param {Page} page @param {string} title */
  constructor(node, page, title = node.dataset.title ?? "") {
    this.node = node;
    this.page = page;
    this.bar = make("progress", { ariaLabel: title });
    /** @type {Slot<T>} */
    this.slot = new Slot(page.refresh, ({ share }) => {
      if (share === null) this.bar.removeAttribute("value");
      else this.bar.value = share;
    });
    this.progress = make(
      "span",
      { className: "progress" },
      this.bar,
      button("Cancel", () => this.slot.cancel()),
    );
    this.top = make("div", { className: "top" }, make("h2", {}, title), this.progress);
    this.failure = make("p", { className: "failure", role: "alert" });
    node.append(this.top, this.failure);
  }

  /** As a slot's, and it shows how the work stands. @param {Question | null} question */
  want(question, inSight = true) {
    const answer = this.slot.want(question, inSight);
    const outcome = this.slot.outcome();
    const failure = outcome?.cancelled ? "Cancelled." : (outcome?.error ?? "");
    fill(this.failure, failure, () =>
      failure ? [...this.page.linked(failure), " ", button("Try again", () => this.slot.askAgain())] : [],
    );
    this.node.ariaBusy = String(this.slot.running !== null);
    this.node.classList.toggle("failed", Boolean(failure));
    if (!this.slot.running) this.bar.removeAttribute("value");
    return answer;
  }
}

/** @extends {Work<Answer>} */
export class Card extends Work {
  /**
   * @param {string} id @param {Page} page
   * @param {(index: number) => ChartOptions} options each panel's height, and what a click on it does
   */
  constructor(id, page, options) {
    super(byId(`card-${id}`), page);
    this.options = options;
    this.saves = make("span", { className: "saves" });
    this.brief = make("span", { className: "brief" });
    this.progress.before(this.brief);
    this.top.append(this.saves);
    this.verdict = make("div", { className: "verdict" });
    this.grid = new ChartGrid(make("div"));
    this.command = make("input", {
      readOnly: true,
      className: "command",
      ariaLabel: "The command line that makes this result",
    });
    this.command.onfocus = () => this.command.select();
    this.tables = make("div", { className: "tables" });
    this.body = make("div", { className: "body" }, this.verdict, this.grid.node, this.tables);
    this.top.insertBefore(this.command, this.saves);
    /** @type {Work<{key: string, name: string}>} */
    this.saving = new Work(make("div", { className: "card quiet" }), page, "Saving");
    /** @type {Question | null} */
    this.toSave = null;
    this.node.append(this.saving.node, this.body);
    /** @type {Answer | undefined} */
    this.shown = undefined;
  }

  /** @override @param {Question | null} question */
  want(question, inSight = true) {
    const current = super.want(question, inSight);
    // While a newer answer is on its way the last one stays, faded. It goes once the newer one has failed.
    const answer = question && !this.node.classList.contains("failed") ? this.slot.ended.answer : undefined;
    this.node.classList.toggle("stale", !current);
    this.node.classList.toggle("empty", !answer);
    this.saves.inert = !current;
    if (answer && answer !== this.shown && inSight) this.draw(answer);
    this.download();
    return current;
  }

  /** Fetches a file once the server has made it. */
  download() {
    const made = this.saving.want(this.toSave);
    if (!made) return;
    make("a", { href: `download?key=${encodeURIComponent(made.key)}`, download: made.name }).click();
    this.toSave = null;
    this.saving.slot.ended = { key: "" };
  }

  /** @param {string} form */
  save(form) {
    const { view = "", files = [], flags = {} } = this.slot.wanted ?? {};
    this.toSave = { view, files, flags, save: form };
    this.saving.slot.askAgain();
  }

  /** @param {Answer} answer */
  draw(answer) {
    const { outcome, headline, findings, tables, figure } = answer.screen;
    const { linked } = this.page;
    this.shown = answer;
    this.command.value = this.command.title = answer.command;
    const copy = () => {
      this.command.select();
      navigator.clipboard.writeText(this.command.value).catch(() => document.execCommand("copy"));
    };
    fill(this.saves, answer.saves, () => [
      button("Copy", copy),
      " Save ",
      ...answer.saves.map((form) => button(form, () => this.save(form))),
    ]);
    this.brief.textContent = headline ? "" : findings.join(" ");
    this.verdict.className = `verdict ${outcome}`;
    fill(this.verdict, [headline, findings], () =>
      headline
        ? [
            make("h3", {}, ...linked(headline)),
            make("ul", {}, ...findings.map((text) => make("li", {}, ...linked(text)))),
          ]
        : [],
    );
    /** @type {(tag: "th" | "td", cells: string[]) => HTMLElement} */
    const row = (tag, cells) => make("tr", {}, ...cells.map((cell) => make(tag, {}, ...linked(cell))));
    fill(this.tables, tables, () =>
      tables.map(({ title, cells }) =>
        make("table", {}, make("caption", {}, title), ...cells.map((own, i) => row(i ? "td" : "th", own))),
      ),
    );
    this.grid.show(figure?.panels.map(ChartData.unpack) ?? [], figure?.columns ?? 1, this.options);
  }

  /** Lays the charts out again, for a window of another height. */
  resize() {
    this.grid.charts.forEach((chart, i) => {
      chart.update(chart.panel, this.options(i));
    });
  }
}
