// The frequency, the range and the cuts' position. They also stop at each measured plane, row and column.
import { button, byId, fill, input } from "./dom.js";

/** @typedef {{start: number, step: number, count: number}} Axis */
/** @typedef {{option: string, held: boolean, size: string, finding: string}} Change */
/** @typedef {{plane: number, furthest: number, x: Axis, y: Axis, step: number, scanned: boolean, corrections: Change[]}} Layout */
/** @typedef {{file: string, x: number[], y: number[], z: number[]}} Stops */

/** The range slider has about this many steps. */
const STEPS = 400;

/** So many measured planes get a button. The rest are stops on the slider. */
const BUTTONS = 6;

/** A number without the digits that are only rounding. @param {number} value */
export const tidy = (value) => +(+value.toFixed(12)).toPrecision(9);

/** The next number above another that starts with 1, 2 or 5. @param {number} value */
function roundUp(value) {
  const decade = 10 ** Math.floor(Math.log10(value));
  return tidy(decade * ([1, 2, 5].find((first) => first * decade >= value) ?? 10));
}

/** @type {(values: number[], to: number) => number} */
const nearest = (values, to) => values[ChartData.nearest(values, to)];

export class Sliders {
  /** @param {() => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
    this.at = { x: NaN, y: NaN, z: NaN };
    /** @type {number[]} */
    this.frequencies = [];
    this.hertz = NaN;
    this.furthest = NaN;
    /** @type {Stops[]} */
    this.stops = [];
    this.scan = "";
    this.measured = "";
    for (const axis of /** @type {const} */ (["x", "y", "z"])) {
      const [slider, box] = [input(`${axis}-slider`), input(`${axis}-value`)];
      slider.oninput = () => this.slide(axis, slider.valueAsNumber);
      box.onchange = () => this.move(Number.isFinite(box.valueAsNumber) ? { [axis]: box.valueAsNumber } : {});
    }
    input("furthest").onchange = onChange;
    input("freq-slider").oninput = () => {
      this.hertz = this.frequencies[input("freq-slider").valueAsNumber];
      onChange();
    };
  }

  /** @param {number[]} frequencies */
  tune(frequencies) {
    this.frequencies = frequencies;
    if (!frequencies.includes(this.hertz)) this.hertz = frequencies[frequencies.length >> 1];
    const text = this.hertz >= 1e9 ? `${tidy(this.hertz / 1e9)} GHz` : `${tidy(this.hertz / 1e6)} MHz`;
    const slider = input("freq-slider");
    Object.assign(slider, {
      max: frequencies.length - 1,
      value: frequencies.indexOf(this.hertz),
      hidden: frequencies.length < 2,
      ariaValueText: text,
    });
    byId("freq-value").textContent = text;
  }

  /**
   * Fits the sliders to a scan. They keep their places while it is the same file on the same grid.
   * @param {string} file @param {Layout} layout
   */
  fit(file, { x, y, plane, furthest }) {
    const scan = JSON.stringify([file, x, y, plane]);
    if (scan !== this.scan) {
      const step = roundUp(furthest / 20);
      this.scan = scan;
      this.measured = "";
      this.furthest = tidy(step * Math.ceil(furthest / step));
      const middle = (/** @type {Axis} */ axis) => tidy(axis.start + (axis.step * (axis.count - 1)) / 2);
      this.place({ x: middle(x), y: middle(y), z: tidy(step * Math.ceil((plane + (furthest - plane) / 5) / step)) });
    }
    for (const [name, axis] of Object.entries({ x, y })) {
      const end = axis.start + axis.step * (axis.count - 1);
      Object.assign(input(`${name}-slider`), {
        min: tidy(axis.start),
        max: tidy(end + axis.step / 1000),
        step: tidy(axis.step),
      });
    }
    Object.assign(input("z-slider"), { min: 0, max: this.reach(), step: roundUp(this.reach() / STEPS) });
    input("furthest").placeholder = String(this.reach());
    for (const [name, value] of Object.entries(this.at)) input(`${name}-slider`).valueAsNumber = value;
  }

  /** How far the range slider and the sections go. */
  reach() {
    const typed = input("furthest").valueAsNumber;
    return typed > 0 ? typed : Math.max(this.furthest, ...this.stops.map(({ z }) => tidy(z[z.length - 1])));
  }

  /** Takes the places that were measured, and goes to the newest file's if it is new. @param {Stops[]} stops */
  follow(stops) {
    this.stops = stops;
    const planes = stops.flatMap(({ file, z }) => z.map((range) => ({ file, range: tidy(range) })));
    const measured = JSON.stringify(planes);
    if (measured !== this.measured && stops.length)
      this.place(this.snapped({ ...this.at, z: nearest(stops[stops.length - 1].z, this.at.z) }));
    this.measured = measured;
    fill(byId("z-stops"), planes, () =>
      planes.slice(0, STEPS).map(({ range }) => new Option("", String(this.onSlider(range)))),
    );
    fill(byId("planes"), planes, () =>
      planes.slice(0, planes.length > BUTTONS ? 0 : BUTTONS).map(({ file, range }) => {
        const go = button(`z = ${ChartData.number(range)} m`, () => this.move(this.snapped({ ...this.at, z: range })));
        return Object.assign(go, { title: `Go to ${file}` });
      }),
    );
  }

  /** The slider's position that is nearest to a range. @param {number} range */
  onSlider(range) {
    const step = roundUp(this.reach() / STEPS);
    return tidy(step * Math.round(range / step));
  }

  /** The nearest measured point, if a place is at the slider's position for a measured range. @param {Sliders["at"]} at */
  snapped(at) {
    const own = [...this.stops].reverse().find(({ z }) => this.onSlider(nearest(z, at.z)) === this.onSlider(at.z));
    return own ? { x: tidy(nearest(own.x, at.x)), y: tidy(nearest(own.y, at.y)), z: tidy(nearest(own.z, at.z)) } : at;
  }

  /** Moves along one axis. A step that the nearest measured row would undo goes on to the next row. @param {"x" | "y" | "z"} axis @param {number} value */
  slide(axis, value) {
    const from = this.at[axis];
    const wanted = this.snapped({ ...this.at, [axis]: tidy(axis === "z" ? this.onSlider(value) : value) });
    if (axis !== "z" && wanted[axis] === from) {
      const beyond = this.stops
        .flatMap((stops) => stops[axis])
        .filter((stop) => (tidy(stop) - from) * (value - from) > 0);
      wanted[axis] = tidy(beyond.length ? nearest(beyond, from) : value);
    }
    this.move(wanted);
  }

  /** @param {Partial<Sliders["at"]>} to */
  place(to) {
    Object.assign(this.at, to);
    for (const [name, value] of Object.entries(this.at)) input(`${name}-value`).value = String(value);
  }

  /** @param {Partial<Sliders["at"]>} to */
  move(to) {
    this.place(to);
    this.onChange();
  }
}
