// What a chart holds, how it is unpacked, and what it reads at a point. Chart.java writes the packed form.

/** @typedef {{label: string, low: number, high: number, log: boolean}} Scale */
/** @typedef {"SOLID" | "DASHED" | "DOTS" | "BAND"} Stroke */
/** @typedef {{name: string, colour: number, stroke: Stroke, x: ArrayLike<number>, y: ArrayLike<number>}} Line */
/** @typedef {{scale: Scale, colours: number[], smooth: boolean, columns: number}} RasterStyle */
/** @typedef {RasterStyle & {values: ArrayLike<number>, unsupported: ArrayLike<number>}} Raster */
/** @typedef {{title: string, x: Scale, y: Scale, square: boolean, unsupported: {low: number, high: number}[]}} Axes */
/** @typedef {Axes & {lines: Line[], map: Raster | null}} Panel */
/** @typedef {{name: string, colour: number, stroke: Stroke, x: string, y: string}} PackedLine */
/** @typedef {RasterStyle & {first: number, step: number, cells: string}} PackedRaster */
/** @typedef {Axes & {lines: PackedLine[], map: PackedRaster | null}} PackedPanel */
/** @typedef {{title: string, columns: number, height: number, panels: PackedPanel[]}} PackedFigure */

// biome-ignore lint/correctness/noUnusedVariables: the other chart scripts use it.
const ChartData = (() => {
  /** The top bit of a map's cell marks it as not supported. */
  const UNSUPPORTED = 0x8000;

  /** @param {string} base64 */
  function bytes(base64) {
    const text = atob(base64);
    const out = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) out[i] = text.charCodeAt(i);
    return out.buffer;
  }

  /** @param {PackedRaster} map @returns {Raster} */
  function raster(map) {
    const cells = new Uint16Array(bytes(map.cells));
    const values = new Float32Array(cells.length);
    const unsupported = new Uint8Array(cells.length);
    for (let p = 0; p < cells.length; p++) {
      const level = cells[p] & ~UNSUPPORTED;
      values[p] = level ? map.first + (level - 1) * map.step : NaN;
      unsupported[p] = cells[p] & UNSUPPORTED ? 1 : 0;
    }
    return { ...map, values, unsupported };
  }

  /** @param {PackedPanel} panel @returns {Panel} */
  function unpack(panel) {
    const floats = (/** @type {string} */ text) => new Float32Array(bytes(text));
    return {
      ...panel,
      lines: panel.lines.map((line) => ({ ...line, x: floats(line.x), y: floats(line.y) })),
      map: panel.map && raster(panel.map),
    };
  }

  /** A number to a few digits, with a true minus sign. @param {number} value */
  const number = (value, digits = 4) => String(+value.toPrecision(digits)).replace("-", "−");

  /** The same for a value on a scale, without the digits that are only rounding. @param {number} value @param {Scale} scale */
  function onScale(value, scale) {
    if (scale.log) return number(value);
    const decimals = /\bdB/.test(scale.label) ? 2 : 4 - Math.ceil(Math.log10(scale.high - scale.low));
    return number(+value.toFixed(Math.min(12, Math.max(0, decimals))), 7);
  }

  /** How far along a scale a value lies. @param {Scale} scale @param {number} value */
  const share = ({ low, high, log }, value) =>
    log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);

  /** The value so far along a scale. @param {Scale} scale @param {number} part */
  const along = ({ low, high, log }, part) => (log ? low * (high / low) ** part : low + part * (high - low));

  /** The index of the value nearest to another, among the first so many. @param {ArrayLike<number>} values @param {number} to */
  function nearest(values, to, count = values.length) {
    let best = 0;
    for (let i = 1; i < count; i++)
      if (!(Math.abs(values[best] - to) <= Math.abs(values[i] - to))) best = Number.isNaN(values[i]) ? best : i;
    return best;
  }

  /** The map's node that is nearest to a point, in words. @param {Panel} panel @param {Raster} map @param {number} x @param {number} y */
  function readMap(panel, map, x, y) {
    const rows = map.values.length / map.columns;
    const node = (/** @type {number} */ part, /** @type {number} */ count) =>
      Math.round(Math.min(1, Math.max(0, part)) * (count - 1));
    const i = node(share(panel.x, x), map.columns);
    const j = node(share(panel.y, y), rows);
    const value = map.values[j * map.columns + i];
    return [
      `${panel.x.label} ${onScale(along(panel.x, i / (map.columns - 1)), panel.x)}`,
      `${panel.y.label} ${onScale(along(panel.y, j / (rows - 1)), panel.y)}`,
      Number.isNaN(value) ? "no value" : `${map.scale.label} ${onScale(value, map.scale)}`,
      ...(map.unsupported[j * map.columns + i] ? ["not supported"] : []),
    ];
  }

  /** Each line's point that is nearest to some x, in words. @param {Panel} panel @param {Line[]} lines @param {number} x */
  function readLines(panel, lines, x) {
    let first = "";
    const parts = lines.flatMap((line) => {
      const count = line.x.length;
      const i = nearest(line.x, x, line.stroke === "BAND" ? count / 2 : count);
      if (!count || Number.isNaN(line.y[i])) return [];
      const at = onScale(line.x[i], panel.x);
      const level = count === 2 && line.y[0] === line.y[1];
      first ||= at;
      const low = line.y[count - 1 - i];
      const from = line.stroke !== "BAND" ? "" : low < panel.y.low ? "up to " : `${onScale(low, panel.y)} to `;
      return [
        `${line.name || panel.y.label} ${from}${onScale(line.y[i], panel.y)}${at === first || level ? "" : ` at ${at}`}`,
      ];
    });
    const outside = panel.unsupported.some(({ low, high }) => x >= low && x <= high);
    return [`${panel.x.label} ${first || onScale(x, panel.x)}`, ...parts, ...(outside ? ["not supported"] : [])];
  }

  /** What a panel holds at a point. Only values that were computed are given, each with its own place.
   * @param {Panel} panel @param {Line[]} lines @param {number} x @param {number} y */
  const read = (panel, lines, x, y) =>
    (panel.map ? readMap(panel, panel.map, x, y) : readLines(panel, lines, x)).join(", ");

  return { unpack, bytes, number, share, along, nearest, read };
})();
