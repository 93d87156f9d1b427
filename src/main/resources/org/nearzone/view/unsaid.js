// The form for a file that leaves something unsaid. Its guesses are only offered, and count once they are accepted.
import { labelOf, textBox } from "./controls.js";
import { byId, fill, make } from "./dom.js";

/** @typedef {{name: string, guess: string, evidence: string, required: boolean}} Ask */
/** @typedef {{frequencies: number[], isPattern: boolean, refusal: string, contents: string[], asks: Ask[]}} Reading */
/** @typedef {import("./server.js").Flags} Flags */

export class UnsaidForm {
  /** @param {import("./controls.js").Controls} controls @param {() => void} onChange */
  constructor(controls, onChange) {
    this.controls = controls;
    this.onChange = onChange;
    /** What has been typed, by flag. @type {Map<string, string>} */
    this.typed = new Map();
    /** @type {Ask[]} */
    this.asks = [];
    /** The flags that the form has set, which belong to one file. @type {Flags} */
    this.accepted = {};
    byId("unsaid").onsubmit = (event) => {
      event.preventDefault();
      Object.assign(this.accepted, this.flags());
      controls.set(this.flags());
      onChange();
    };
  }

  /** Clears what was said of the last scan, since the next one may have another unit or frequency. */
  forget() {
    this.controls.set(Object.fromEntries(Object.keys(this.accepted).map((name) => [name, []])));
    this.accepted = {};
  }

  /** The flags as the form has them now. A guess stands in for what must still be typed, so that there is a picture. @returns {Flags} */
  flags() {
    const texts = this.asks.map(({ name, guess, required }) => [name, this.typed.get(name) || (required ? guess : "")]);
    return Object.fromEntries(texts.filter(([, text]) => text).map(([name, text]) => [name, [text]]));
  }

  /** Shows the form if a reading needs it. @param {Reading | undefined} reading */
  show(reading) {
    byId("unsaid").hidden = !reading?.refusal;
    if (!reading?.refusal) return;
    fill(byId("asks"), reading, () => {
      this.asks = reading.asks;
      this.typed.clear();
      // The message's last sentences give the cure as flags, which the form's boxes replace.
      byId("refusal").textContent = reading.refusal
        .split(/(?<=\.) (?=[A-Z])/)
        .filter((sentence, i) => !i || !sentence.includes(" --"))
        .join(" ");
      byId("contents").textContent = reading.contents.join("\n");
      return reading.asks.map((ask) => this.field(ask));
    });
  }

  /** @param {Ask} ask */
  field({ name, guess, evidence, required }) {
    const { box, list } = textBox(`ask-${name}`, name);
    Object.assign(box, { required, value: required ? "" : guess });
    this.typed.set(name, box.value);
    box.onchange = () => {
      this.typed.set(name, box.value.trim());
      this.onChange();
    };
    const blind = `Nothing in the file says.${guess ? ` Until you do, the picture takes ${guess}.` : ""}`;
    const basis = required
      ? blind
      : evidence
        ? `From the line “${evidence.trim()}”. Check it.`
        : "This is a guess from the numbers. Check it.";
    const description = this.controls.byName.get(name)?.flag.description ?? "";
    const label = make("label", { htmlFor: box.id }, labelOf(name));
    return make(
      "div",
      { className: "control" },
      label,
      box,
      list,
      make("p", { className: "note" }, make("b", {}, basis), ` ${description}`),
    );
  }
}
