// The settings beside the plots. Each is one flag, with the command line's own name and description.
import { all, button, byId, fill, make } from "./dom.js";

/** @typedef {{name: string, label: string, description: string, kind: string, repeatable: boolean, group: string}} Flag */
/** @typedef {import("./server.js").Flags} Flags */

/** Labels for the flags whose own names say too little. @type {Record<string, string | undefined>} */
const LABELS = {
  at: "Places",
  freq: "Frequency",
  uncertainty: "Show the error band",
  reconstruct: "Fit aperture sources",
  irregular: "Irregular samples",
  gate: "Time gate",
  pol2: "Second polarisation",
  flatten: "Remove tilt and defocus",
  spec: "Specification",
};

/** Values to offer. The first is also the example in an empty box. @type {Record<string, string[] | undefined>} */
const OFFERS = {
  limit: ["fcc", "icnirp", "icnirp-local", "icnirp1998", "ieee", "ieee-local", "sc6"].flatMap((rule) => [
    `${rule}-public`,
    `${rule}-occupational`,
  ]),
  values: ["re-im", "db-deg", "db-rad", "mag-deg", "mag-rad", "power", "power-deg", "power-rad"],
  "length-unit": ["mm", "cm", "m", "in", "lambda"],
  polarisation: ["x", "y"],
  probe: ["WR90", "dipole", "half-wave"],
  mask: ["itu-s465", "itu-s580", "fcc-25.209"],
  components: ["ludwig3", "theta_phi", "circular"],
  ground: ["average", "perfect", "none"],
  beams: ["worst", "sum"],
  mount: ["3m,10deg"],
  freq: ["10GHz"],
  distance: ["90mm"],
  diameter: ["0.3m"],
  power: ["10W"],
  gain: ["25dBi"],
  duty: ["10%"],
  span: ["2m"],
  step: ["5mm"],
  tolerance: ["-60dB"],
  at: ["0,1m,20m; 0,0,50m"],
};

/** These take a value, but are switched on and off like the other corrections. They start from auto. */
const SWITCHED = ["backlash", "gate"];

/** @param {string} name */
export const labelOf = (name) => LABELS[name] ?? name[0].toUpperCase() + name.slice(1).replaceAll("-", " ");

/** A box for a flag's text, with its offers. @param {string} id @param {string} name @param {string[]} further */
export function textBox(id, name, further = []) {
  const offers = OFFERS[name] ?? [];
  const box = make("input", {
    id,
    type: "text",
    spellcheck: false,
    autocomplete: "off",
    placeholder: offers.length ? `e.g. ${offers[0]}` : "",
  });
  const list = make(
    "datalist",
    { id: `${id}-offers` },
    ...[...(offers.length > 1 ? offers : []), ...further].map((value) => new Option(value)),
  );
  box.setAttribute("list", list.id);
  return { box, list };
}

/** One flag's control, with room for a note and an error. */
class Control {
  /** @param {Flag} flag @param {string[] | null} views the only views that get it, if not all that take it */
  constructor(flag, views) {
    this.flag = flag;
    this.views = views;
    const id = `flag-${flag.name}`;
    const switched = flag.kind === "SWITCH" || SWITCHED.includes(flag.name);
    this.on = switched ? make("input", { id, type: "checkbox", role: "switch" }) : null;
    const { box, list } = textBox(switched ? `${id}-value` : id, flag.name);
    this.offers = list;
    this.box =
      flag.kind === "FILE" ? make("select", { id, multiple: flag.repeatable, size: flag.repeatable ? 2 : 1 }) : box;
    Object.assign(box, switched ? { value: "auto", ariaLabel: `${labelOf(flag.name)} value` } : {});
    this.note = make("p", { className: "note" });
    this.error = make("p", { className: "error", role: "alert", id: `${id}-error` });
    this.focused = this.on ?? this.box;
    this.focused.setAttribute("aria-describedby", this.error.id);
    const label = make(
      "label",
      { htmlFor: id, className: switched ? "switch" : "" },
      ...(this.on ? [this.on, " "] : []),
      labelOf(flag.name),
    );
    const boxes = flag.kind === "SWITCH" ? [] : [this.box, list];
    this.node = make(
      "div",
      { className: "control", title: `--${flag.name}: ${flag.description}` },
      label,
      ...boxes,
      this.note,
      this.error,
    );
    /** The texts as they were last entered. What is still being typed does not count. @type {string[]} */
    this.texts = [];
  }

  read() {
    if (this.on && (!this.on.checked || this.flag.kind === "SWITCH")) this.texts = this.on.checked ? ["true"] : [];
    else if (this.box instanceof HTMLSelectElement)
      this.texts = [...this.box.selectedOptions].map((option) => option.value);
    else this.texts = (this.flag.repeatable ? this.box.value.split(";") : [this.box.value]).map((text) => text.trim());
    this.texts = this.texts.filter(Boolean);
  }

  /** @param {string[]} texts */
  set(texts) {
    if (this.on) this.on.checked = texts.length > 0;
    if (this.box instanceof HTMLSelectElement)
      for (const option of this.box.options) option.selected = texts.includes(option.value);
    else this.box.value = texts.join("; ") || (this.on ? "auto" : "");
    this.read();
  }

  /** @param {string[]} files */
  offer(files) {
    const options = (/** @type {string[]} */ values) => values.map((value) => new Option(value, value));
    if (this.flag.kind === "VALUE_OR_FILE")
      this.offers.replaceChildren(...options([...(OFFERS[this.flag.name] ?? []), ...files]));
    if (this.flag.kind !== "FILE") return;
    this.box.replaceChildren(...options(this.flag.repeatable ? files : ["", ...files]));
    this.set(this.texts);
  }

  reveal() {
    for (let fold = this.node.closest("details"); fold; fold = fold.parentElement?.closest("details") ?? null)
      fold.open = true;
  }
}

export class Controls {
  /** @param {Record<string, Flag[]>} commands each view's flags @param {() => void} onChange */
  constructor(commands, onChange) {
    this.commands = commands;
    /** @type {Map<string, Control>} */
    this.byName = new Map();
    this.lastChanged = "";
    const sections = all("aside details[data-flags]");
    const placed = sections.flatMap((section) => section.dataset.flags?.split(" ") ?? []);
    for (const section of sections) this.build(section, placed);
    for (const [name, control] of this.byName) {
      control.node.onchange = () => {
        control.read();
        this.lastChanged = name;
        onChange();
      };
    }
  }

  /** @param {HTMLElement} section @param {string[]} placed the flags that some section shows first */
  build(section, placed) {
    const views = section.dataset.views?.split(" ") ?? null;
    const flags = this.commands[views?.[0] ?? "SOURCE"];
    const add = (/** @type {Flag} */ flag) => {
      const control = new Control(flag, views);
      this.byName.set(flag.name, control);
      return control.node;
    };
    const first = (section.dataset.flags?.split(" ") ?? []).flatMap((name) =>
      flags.filter((flag) => flag.name === name),
    );
    const rest = flags.filter(
      (flag) => section.dataset.groups?.split(" ").includes(flag.group) && !placed.includes(flag.name),
    );
    all("summary", section)[0].after(...first.map(add));
    if (rest.length)
      section.append(make("details", { className: "more" }, make("summary", {}, "More"), ...rest.map(add)));
  }

  /** The settings that a view takes, or those of one group of them. @param {string} view @returns {Flags} */
  flagsFor(view, group = "") {
    const taken = [...this.byName].filter(
      ([name, { views, texts, flag }]) =>
        texts.length &&
        (views?.includes(view) ?? true) &&
        this.commands[view].some((own) => own.name === name) &&
        (!group || flag.group === group),
    );
    return Object.fromEntries(taken.map(([name, { texts }]) => [name, texts]));
  }

  /** @param {Flags} settings */
  set(settings) {
    for (const [name, texts] of Object.entries(settings)) this.byName.get(name)?.set(texts);
    this.lastChanged = "";
  }

  /** Whether some setting names a file. @param {string} file */
  uses(file) {
    return [...this.byName.values()].some(({ texts, flag }) => flag.kind.endsWith("FILE") && texts.includes(file));
  }

  /** Puts what each correction did beside its switch. @param {{option: string, held: boolean, size: string, finding: string}[]} changes */
  note(changes) {
    for (const [name, { note }] of this.byName) {
      const change = changes.find(({ option }) => option === name);
      fill(note, change ?? null, () =>
        change ? [make("b", {}, `${change.size}: `), ...this.linked(change.finding)] : [],
      );
      note.classList.toggle("doubtful", change?.held === false);
    }
  }

  /** Puts each error beside the first control that it names, or else beside the one that was changed last. @param {string[]} errors */
  blame(errors) {
    const sliders = new Map([
      ["z", "slider-z"],
      ["through", "slider-x"],
    ]);
    /** @type {Map<string, string>} */
    const blamed = new Map();
    for (const error of errors) {
      const named = [...error.matchAll(/(?<!\S)--([a-z][-a-z0-9]*)/g)].map((match) => match[1]);
      const known = named.filter((name) => this.byName.has(name) || sliders.has(name));
      blamed.set(known.includes(this.lastChanged) ? this.lastChanged : (known[0] ?? this.lastChanged), error);
    }
    for (const [name, id] of sliders) all(".error", byId(id))[0].textContent = blamed.get(name) ?? "";
    for (const [name, control] of this.byName) {
      const error = blamed.get(name) ?? "";
      control.focused.ariaInvalid = String(Boolean(error));
      fill(control.error, error, () => {
        if (error) control.reveal();
        if (error) requestAnimationFrame(() => control.node.scrollIntoView({ block: "nearest" }));
        return this.linked(error);
      });
    }
  }

  /** A message in which each flag that has a control is a link to it. @param {string} message @returns {(Node | string)[]} */
  linked(message) {
    return message.split(/((?<!\S)--[a-z][-a-z0-9]*)/).map((part) => {
      const control = part.startsWith("--") ? this.byName.get(part.slice(2)) : undefined;
      if (!control) return part;
      const go = () => {
        control.reveal();
        control.focused.focus();
      };
      return button(labelOf(control.flag.name), go, "link");
    });
  }
}
