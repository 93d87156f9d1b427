// The comparison report's overlays and maps, at any range, frequency and fit. CompareReport.java writes their data.
{
  /** @typedef {{label: string, phase: boolean, points: string, gains: number[][]}} Frame */
  /** @typedef {{title: string, xLabel: string, yLabel: string, x: number[], y: number[], reference: string, frames: Frame[]}} Overlay */
  /** @typedef {{m: number, mPhase: number, p: number, pPhase: number, valid: number, band: number, error: number}} Point */
  /** @typedef {(point: Point) => number} Quantity */

  const [BLUE, RED, GREEN, SKY] = [0x0072b2, 0xd55e00, 0x009e73, 0x56b4e9];
  const VIRIDIS = [0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725];
  const DIVERGING = [0x055096, 0x78afd7, 0xf7f7f7, 0xf0a564, 0xaa4100];

  /** A map has this many nodes along each axis, and each takes the nearest point. So uneven grids are drawn right. */
  const NODES = 300;

  const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
  const list = (/** @type {string} */ id) => /** @type {HTMLSelectElement} */ (byId(id));
  const { number, nearest } = ChartData;
  /** @type {(value: number, digits: number) => string} */
  const fixed = (value, digits) => value.toFixed(digits).replace("-", "−");
  const linear = (/** @type {number} */ db) => 10 ** (db / 20);
  const decibels = (/** @type {number} */ ratio) => 20 * Math.log10(Math.max(ratio, 1e-15));
  const wrap = (/** @type {number} */ degrees) => degrees - 360 * Math.round(degrees / 360);
  const most = (/** @type {number[]} */ values) =>
    values.reduce((a, b) => (Number.isNaN(b) ? a : Math.max(a, b)), -Infinity);
  /** @type {(label: string, low: number, high: number) => Scale} */
  const scale = (label, low, high) => ({ label, low, high, log: false });

  /** @type {Overlay[]} */
  const views = JSON.parse(byId("data").textContent ?? "");
  const overlays = new ChartGrid(byId("overlays"));
  const maps = new ChartGrid(byId("maps"));
  let view = views[0];
  let frame = view.frames[view.frames.length >> 1];
  /** @type {Point[]} */
  let points = [];

  /** @type {(id: string, labels: string[], chosen: number) => void} */
  const fill = (id, labels, chosen) =>
    list(id).replaceChildren(...labels.map((label, i) => new Option(label, String(i), false, i === chosen)));

  /** Each point is three levels and phases in hundredths, a validity byte, and perhaps a band. */
  const decode = () => {
    frame = view.frames[list("frequency").selectedIndex];
    const data = new DataView(ChartData.bytes(frame.points));
    const count = view.x.length * view.y.length;
    const size = data.byteLength / count;
    const fit = list("fit").value;
    const [gain, turn] = fit === "none" ? [0, 0] : frame.gains[+fit];
    const read = (/** @type {number} */ at) => (data.getInt16(at) === -32768 ? NaN : data.getInt16(at) / 100);
    points = Array.from({ length: count }, (_, i) => {
      const at = i * size;
      const own = at + (fit === "1" ? 8 : 4);
      return {
        m: read(at) - gain,
        mPhase: frame.phase ? wrap(read(at + 2) - turn) : NaN,
        p: read(own),
        pPhase: read(own + 2),
        valid: data.getUint8(at + 12),
        band: size > 13 ? linear(read(at + 13)) : NaN,
        error: NaN,
      };
    });
    const peak = most(points.map((q) => q.m));
    for (const q of points) {
      const angle = frame.phase ? ((q.pPhase - q.mPhase) * Math.PI) / 180 : 0;
      q.error = decibels(Math.hypot(linear(q.p) * Math.cos(angle) - linear(q.m), linear(q.p) * Math.sin(angle))) - peak;
    }
  };

  const describe = (/** @type {number} */ index) => {
    const q = points[index];
    const nx = view.x.length;
    const phase = (/** @type {number} */ degrees) => (Number.isNaN(degrees) ? "" : ` ∠ ${fixed(degrees, 1)}°`);
    const place = `${view.xLabel} ${number(view.x[index % nx])}${view.yLabel ? `, ${view.yLabel} ${number(view.y[Math.floor(index / nx)])}` : ""}`;
    return Number.isNaN(q.m)
      ? `${place}: not measured`
      : `${place}: predicted ${fixed(q.p, 2)} dB${phase(q.pPhase)}, measured ${fixed(q.m, 2)} dB${phase(q.mPhase)}, ` +
          `error signal ${fixed(q.error, 1)} dB${q.valid ? "" : " (outside the valid region)"}`;
  };

  /** The edge of the cell round a coordinate, which lies halfway to its neighbour. @type {(axis: number[], i: number) => number} */
  const edge = (axis, i) => {
    const last = axis.length - 1;
    const half = last ? (axis[last] - axis[0]) / last / 2 : 0.5;
    return i <= 0 ? axis[0] - half : i > last ? axis[last] + half : (axis[i - 1] + axis[i]) / 2;
  };
  /** @type {(label: string, axis: number[]) => Scale} */
  const over = (label, axis) => scale(label, edge(axis, 0), edge(axis, axis.length));

  /**
   * The amplitude and the phase along one line of points.
   * @param {string} label @param {number[]} axis @param {number[]} line @param {string} where @param {number} top
   * @returns {[Panel, ChartOptions][]}
   */
  const cut = (label, axis, line, where, top) => {
    /** A line, which breaks where a phase wraps. @type {(name: string, colour: number, stroke: Stroke, value: Quantity) => Line[]} */
    const trace = (name, colour, stroke, value) => {
      const values = line.map((index) => value(points[index]));
      const wraps = (/** @type {number} */ i) =>
        Math.abs(values[i]) <= 180 && Math.abs(values[i - 1]) <= 180 && Math.abs(values[i] - values[i - 1]) > 180;
      const broken = (/** @type {number[]} */ all) => all.flatMap((v, i) => (wraps(i) ? [NaN, v] : [v]));
      return values.every(Number.isNaN) ? [] : [{ name, colour, stroke, x: broken(axis), y: broken(values) }];
    };
    const unsupported = line.flatMap((index, i) =>
      points[index].valid ? [] : [{ low: edge(axis, i), high: edge(axis, i + 1) }],
    );
    const axes = { x: over(label, axis), square: false, map: null, unsupported };
    const options = { height: 280, describe: (/** @type {number} */ x) => describe(line[nearest(axis, x)]) };
    const levels = [
      trace("band", SKY, "DASHED", (q) => decibels(linear(q.p) + q.band)),
      trace("", SKY, "DASHED", (q) => decibels(linear(q.p) - q.band)),
      trace("predicted", BLUE, "SOLID", (q) => q.p),
      trace("measured", RED, "DOTS", (q) => q.m),
      trace("error signal", GREEN, "SOLID", (q) => q.error),
    ];
    const phases = [
      trace("predicted", BLUE, "SOLID", (q) => q.pPhase),
      trace("measured", RED, "DOTS", (q) => q.mPhase),
    ];
    return [
      [{ ...axes, title: `Amplitude${where}`, y: scale(view.reference, top - 70, top), lines: levels.flat() }, options],
      [{ ...axes, title: `Phase${where}`, y: scale("phase [deg]", -180, 180), lines: phases.flat() }, options],
    ];
  };

  /** @type {(title: string, level: Scale, colours: number[], value: Quantity) => Panel} */
  const map = (title, level, colours, value) => {
    const [x, y] = [over(view.xLabel, view.x), over(view.yLabel, view.y)];
    /** @type {(of: Scale, axis: number[]) => number[]} */
    const nodes = (of, axis) =>
      Array.from({ length: NODES }, (_, i) => nearest(axis, ChartData.along(of, i / (NODES - 1))));
    const columns = nodes(x, view.x);
    const cells = nodes(y, view.y).flatMap((j) => columns.map((i) => points[j * view.x.length + i]));
    const square = Math.abs((x.high - x.low) / (y.high - y.low) - 1) < 0.2;
    const raster = {
      scale: level,
      colours,
      smooth: false,
      columns: NODES,
      values: cells.map(value),
      unsupported: cells.map((q) => 1 - q.valid),
    };
    return { title, x, y, square, lines: [], unsupported: [], map: raster };
  };

  const drawMaps = (/** @type {number} */ top) => {
    const level = scale(view.reference, top - 50, top);
    const panels = [
      map("Predicted", level, VIRIDIS, (q) => q.p),
      map("Measured", level, VIRIDIS, (q) => q.m),
      map("Error signal", scale("dB from the measured peak", -70, -10), VIRIDIS, (q) => q.error),
      map("Amplitude, predicted − measured", scale("dB", -3, 3), DIVERGING, (q) => q.p - q.m),
      ...(frame.phase
        ? [map("Phase, predicted − measured", scale("deg", -30, 30), DIVERGING, (q) => wrap(q.pPhase - q.mPhase))]
        : []),
    ];
    maps.show(panels, 2, () => ({
      height: 300,
      describe: (x, y) => describe(nearest(view.y, y) * view.x.length + nearest(view.x, x)),
      onPick: (x, y) => {
        list("column").selectedIndex = nearest(view.x, x);
        list("row").selectedIndex = nearest(view.y, y);
        draw();
      },
    }));
  };

  const writeCaption = () => {
    const fit = list("fit");
    const [gain, turn, fitted, unfitted] = frame.gains[fit.value === "1" ? 1 : 0];
    const error =
      fit.value === "none"
        ? `Nothing fitted: error ${fixed(unfitted, 1)} dB.`
        : `Fitted ${fit.selectedOptions[0].text}: error ${fixed(fitted, 1)} dB (unfitted ${fixed(frame.gains[0][3], 1)} dB). ` +
          `The measurement is drawn with its gain of ${fixed(gain, 2)} dB, ${fixed(turn, 1)}° taken out.`;
    const formula = frame.phase
      ? "Equivalent error signal = 20 log(|E_pred − E_meas| / peak |E_meas|)."
      : "Amplitude-only error signal = 20 log(||E_pred| − |E_meas|| / peak |E_meas|).";
    byId("caption").textContent = `${view.title}, ${frame.label}. ${error}`;
    byId("formula").textContent = `${formula} Grey or hatched points lie outside the valid region.`;
  };

  const draw = () => {
    decode();
    writeCaption();
    const nx = view.x.length;
    const [row, column] = [list("row").selectedIndex, list("column").selectedIndex];
    const flat = view.y.length < 2;
    const top = 5 * Math.ceil(most(points.flatMap((q) => [q.m, q.p])) / 5 + 0.1);
    const cuts = [
      ...cut(
        view.xLabel,
        view.x,
        view.x.map((_, i) => row * nx + i),
        flat ? "" : ` at ${view.yLabel} = ${number(view.y[row])}`,
        top,
      ),
      ...(flat
        ? []
        : cut(
            view.yLabel,
            view.y,
            view.y.map((_, j) => j * nx + column),
            ` at ${view.xLabel} = ${number(view.x[column])}`,
            top,
          )),
    ];
    overlays.show(
      cuts.map(([panel]) => panel),
      2,
      (i) => cuts[i][1],
    );
    for (const node of [byId("maps-heading"), byId("row-label"), byId("column-label")]) node.hidden = flat;
    if (flat) maps.show([], 2, () => ({ height: 0 }));
    else drawMaps(top);
  };

  const choose = () => {
    view = views[list("view").selectedIndex];
    const labels = view.frames.map(({ label }) => label);
    fill("frequency", labels, labels.includes(frame.label) ? labels.indexOf(frame.label) : labels.length >> 1);
    decode();
    const levels = points.map((q) => q.m);
    const peak = Math.max(0, levels.indexOf(most(levels)));
    byId("row-name").textContent = `Cut at ${view.yLabel}`;
    byId("column-name").textContent = `Cut at ${view.xLabel}`;
    fill(
      "row",
      view.y.map((v) => number(v)),
      Math.floor(peak / view.x.length),
    );
    fill(
      "column",
      view.x.map((v) => number(v)),
      peak % view.x.length,
    );
    draw();
  };

  fill(
    "view",
    views.map(({ title }) => title),
    0,
  );
  list("view").onchange = choose;
  for (const id of ["frequency", "fit", "row", "column"]) list(id).onchange = draw;
  choose();
}
