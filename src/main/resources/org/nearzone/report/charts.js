// Charts that zoom and have a cursor, for the workbench and the reports. uPlot gives the axes, the cursor and the drag.

/**
 * @typedef {object} ChartOptions
 * @property {number} height in pixels
 * @property {(x: number, y: number) => void} [onPick] hears a click, or Enter
 * @property {(x: number, y: number) => string} [describe] gives the cursor's text, in place of the usual one
 */

/** One panel on the page. It keeps its zoom and its hidden lines while its data changes. */
class Chart {
  static FONT = '11px system-ui, "DejaVu Sans", sans-serif';
  static HELP =
    "Drag to zoom, and double-click to go back. Keys: arrows move the cursor, + and − zoom, Escape goes back.";

  /** The longest time between the two halves of a double click, in ms. */
  static DOUBLE_CLICK = 400;

  /** The room that the axes take beside the plot and under it, and that a colour bar adds, in pixels. */
  static ROOM = { side: 74, under: 46, bar: 58 };

  /** @param {HTMLElement} parent @param {Panel} panel @param {ChartOptions} options */
  constructor(parent, panel, options) {
    this.panel = panel;
    this.options = options;
    /** @type {{x: Scale, y: Scale} | null} */
    this.zoom = null;
    /** @type {Set<string>} */
    this.hidden = new Set();
    this.guideX = NaN;
    this.node = parent.appendChild(
      Object.assign(document.createElement("figure"), { className: "chart", tabIndex: 0 }),
    );
    this.node.setAttribute("aria-description", Chart.HELP);
    this.caption = this.node.appendChild(document.createElement("figcaption"));
    this.readout = this.node.appendChild(document.createElement("output"));
    this.plot = new uPlot(this.layout(), Chart.noData(panel), this.node);
    this.plot.over.addEventListener("dblclick", () => this.setZoom(null));
    // On a zoomed chart a click waits a moment, in case it is the first half of a double click.
    let click = 0;
    this.plot.over.addEventListener("click", (event) => {
      const at = Chart.under(this.plot);
      clearTimeout(click);
      if (!this.zoom) this.pick(event.detail < 2 ? at : null);
      else if (event.detail < 2) click = setTimeout(() => this.pick(at), Chart.DOUBLE_CLICK);
    });
    this.node.addEventListener("keydown", (event) => event.target === this.node && this.press(event));
    this.watcher = new ResizeObserver(() => requestAnimationFrame(() => this.resize()));
    this.watcher.observe(this.node);
    this.label();
  }

  /** uPlot lays out only the scales that have a series, so each gets an empty one. @param {Panel} panel @returns {uPlot.AlignedData} */
  static noData({ x, y }) {
    return [
      [x.low, x.high],
      [y.low, y.high],
      [0, 1],
    ];
  }

  /** Whether another panel has the same kind of axes. @param {Panel} other */
  suits(other) {
    const kind = (/** @type {Panel} */ { x, y, map }) =>
      JSON.stringify([x.label, x.log, y.label, y.log, map?.scale.label]);
    return kind(other) === kind(this.panel);
  }

  shown() {
    return this.zoom ?? this.panel;
  }

  lines() {
    return this.panel.lines.filter((line) => !this.hidden.has(line.name));
  }

  size() {
    const { x, y, map, square } = this.panel;
    const side = Chart.ROOM.side + (map ? Chart.ROOM.bar : 0);
    const wide = Math.max(60, this.node.clientWidth - side);
    const high = this.options.height - Chart.ROOM.under;
    const aspect = (x.high - x.low) / (y.high - y.low);
    const equal = square && aspect > 0.25 && aspect < 4;
    return {
      width: side + Math.round(equal ? Math.min(wide, high * aspect) : wide),
      height: Chart.ROOM.under + Math.round(equal ? Math.min(high, wide / aspect) : high),
    };
  }

  /** @returns {uPlot.Options} */
  layout() {
    const { x, y, map } = this.panel;
    /** @type {(now: () => Scale) => uPlot.Scale} */
    const scale = (now) => ({ time: false, distr: now().log ? 3 : 1, range: () => [now().low, now().high] });
    /** @type {(of: Scale, more: uPlot.Axis) => uPlot.Axis} */
    const axis = (of, more) => ({
      label: of.label,
      font: Chart.FONT,
      labelFont: Chart.FONT,
      labelSize: 15,
      gap: 2,
      stroke: "#333",
      grid: { show: !map, stroke: "#e6e6e6", width: 1 },
      ticks: { size: 4, width: 1, stroke: "#888" },
      values: (_, ticks) => ticks.map((tick) => (tick === null ? "" : ChartData.number(+tick.toFixed(12), 6))),
      ...(of.low === -180 && of.high === 180 ? { incrs: [1, 2, 5, 10, 30, 45, 90, 180] } : {}),
      ...more,
    });
    /** @type {(key: string) => uPlot.Series} */
    const empty = (key) => ({ scale: key, paths: () => null, points: { show: false } });
    const bar = { scale: "level", side: 1, size: 52, gap: 21, space: 24, ticks: { show: false } };
    return {
      ...this.size(),
      padding: [9, map ? 5 : 14, 0, 0],
      legend: { show: false },
      cursor: {
        y: Boolean(map),
        points: { show: false },
        drag: { x: true, y: true, uni: 25, dist: 6, setScale: false },
      },
      scales: {
        x: scale(() => this.shown().x),
        y: scale(() => this.shown().y),
        level: scale(() => this.panel.map?.scale ?? y),
      },
      series: [{}, empty("y"), empty("level")],
      axes: [
        axis(x, { size: 22, space: 60 }),
        axis(y, { size: 45, space: 22 }),
        ...(map ? [axis(map.scale, bar)] : []),
      ],
      hooks: {
        draw: [(plot) => ChartPaint.paint(plot, this.panel, [...this.lines(), ...this.guideLines()])],
        setCursor: [(plot) => this.read(plot)],
        setSelect: [(plot) => this.zoomToSelection(plot)],
      },
    };
  }

  /** @returns {Line[]} */
  guideLines() {
    const { low, high } = this.panel.y;
    return Number.isNaN(this.guideX)
      ? []
      : [{ name: "", colour: 0xd55e00, stroke: "SOLID", x: [this.guideX, this.guideX], y: [low, high] }];
  }

  /** Writes the title, and a legend whose entries hide and show their lines. */
  label() {
    const { title, lines, map, unsupported } = this.panel;
    const named = lines.filter((line) => line.name);
    const marked = map ? Array.prototype.includes.call(map.unsupported, 1) : unsupported.length > 0;
    this.node.setAttribute("aria-label", title);
    const entries = named.map(({ name, colour, stroke }) => {
      const entry = Object.assign(document.createElement("button"), {
        type: "button",
        className: stroke.toLowerCase(),
        textContent: name,
      });
      entry.style.setProperty("--colour", ChartPaint.css(colour));
      entry.ariaPressed = String(!this.hidden.has(name));
      entry.onclick = () => {
        if (!this.hidden.delete(name)) this.hidden.add(name);
        entry.ariaPressed = String(!this.hidden.has(name));
        this.redraw();
      };
      return entry;
    });
    const text = (/** @type {string} */ tag, /** @type {string} */ words) =>
      Object.assign(document.createElement(tag), { textContent: words });
    this.caption.replaceChildren(
      text("b", title),
      ...entries,
      ...(marked ? [text("span", `${map ? "hatched" : "grey"}: not supported`)] : []),
    );
    this.caption.title = Chart.HELP;
  }

  /** @param {Panel} panel @param {ChartOptions} options */
  update(panel, options) {
    if (panel.x.low !== this.panel.x.low || panel.x.high !== this.panel.x.high) this.zoom = null;
    Object.assign(this, { panel, options });
    this.label();
    this.resize();
    this.redraw();
  }

  redraw() {
    this.plot.setData(Chart.noData(this.panel));
    this.plot.redraw(false);
    this.read(this.plot);
  }

  resize() {
    const size = this.size();
    if (this.node.clientWidth > 0 && (size.width !== this.plot.width || size.height !== this.plot.height))
      this.plot.setSize(size);
  }

  /** Draws a line across the chart at some x. @param {number} x */
  guide(x) {
    if (x === this.guideX) return;
    this.guideX = x;
    this.plot.redraw(false);
  }

  /** The point under the cursor, if it is on the plot. @param {uPlot} plot @returns {[number, number] | null} */
  static under(plot) {
    const { left = -1, top = -1 } = plot.cursor;
    return left < 0 || top < 0 ? null : [plot.posToVal(left, "x"), plot.posToVal(top, "y")];
  }

  /** @param {uPlot} plot */
  read(plot) {
    const at = Chart.under(plot);
    this.readout.textContent = at
      ? (this.options.describe?.(...at) ?? ChartData.read(this.panel, this.lines(), ...at))
      : "";
  }

  /** @param {[number, number] | null} at */
  pick(at) {
    if (at) this.options.onPick?.(...at);
  }

  /** @param {{x: Scale, y: Scale} | null} zoom */
  setZoom(zoom) {
    this.zoom = zoom;
    this.node.classList.toggle("zoomed", zoom !== null);
    this.redraw();
  }

  /** @param {uPlot} plot */
  zoomToSelection(plot) {
    const { left, top, width, height } = plot.select;
    if (width < 1 || height < 1) return;
    plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    this.setZoom({
      x: { ...this.panel.x, low: plot.posToVal(left, "x"), high: plot.posToVal(left + width, "x") },
      y: { ...this.panel.y, low: plot.posToVal(top + height, "y"), high: plot.posToVal(top, "y") },
    });
  }

  /** Narrows or widens the view about the cursor. Lines keep their levels. @param {number} factor */
  magnify(factor) {
    const now = this.shown();
    const [x, y] = Chart.under(this.plot) ?? [ChartData.along(now.x, 0.5), ChartData.along(now.y, 0.5)];
    /** @type {(scale: Scale, about: number) => Scale} */
    const scaled = (scale, about) => {
      const part = ChartData.share(scale, about);
      return {
        ...scale,
        low: ChartData.along(scale, part - part * factor),
        high: ChartData.along(scale, part + (1 - part) * factor),
      };
    };
    const wanted = { x: scaled(now.x, x), y: this.panel.map ? scaled(now.y, y) : now.y };
    const shown = ChartData.share(this.panel.x, wanted.x.high) - ChartData.share(this.panel.x, wanted.x.low);
    if (shown > 1e-6) this.setZoom(shown > 0.999 ? null : wanted);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const { clientWidth: wide, clientHeight: high } = this.plot.over;
    /** @type {(right: number, down: number) => () => void} */
    const move = (right, down) => () => {
      const { left = -1, top = -1 } = this.plot.cursor;
      const stride = event.shiftKey ? 20 : 2;
      const inside = (/** @type {number} */ at, /** @type {number} */ most) => Math.min(most, Math.max(0, at));
      this.plot.setCursor(
        left < 0
          ? { left: wide / 2, top: high / 2 }
          : { left: inside(left + right * stride, wide), top: inside(top + down * stride, high) },
      );
    };
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      ArrowLeft: move(-1, 0),
      ArrowRight: move(1, 0),
      ArrowUp: move(0, -1),
      ArrowDown: move(0, 1),
      "+": () => this.magnify(0.5),
      "=": () => this.magnify(0.5),
      "-": () => this.magnify(2),
      Escape: () => this.setZoom(null),
      Enter: () => this.pick(Chart.under(this.plot)),
    };
    const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : actions[event.key];
    if (action) event.preventDefault();
    action?.();
  }

  remove() {
    this.watcher.disconnect();
    this.plot.destroy();
    this.node.remove();
  }
}

/** The charts in one element of the page. */
// biome-ignore lint/correctness/noUnusedVariables: the page's own script uses it.
class ChartGrid {
  /** @param {HTMLElement} node */
  constructor(node) {
    this.node = node;
    /** @type {Chart[]} */
    this.charts = [];
    node.classList.add("charts");
  }

  /** @param {Panel[]} panels @param {number} columns @param {(index: number) => ChartOptions} options */
  show(panels, columns, options) {
    this.node.style.setProperty("--columns", String(columns));
    const changed = this.charts.findIndex((chart, i) => i >= panels.length || !chart.suits(panels[i]));
    for (const chart of changed < 0 ? [] : this.charts.splice(changed)) chart.remove();
    panels.forEach((panel, i) => {
      if (this.charts[i]) this.charts[i].update(panel, options(i));
      else this.charts.push(new Chart(this.node, panel, options(i)));
    });
  }
}
