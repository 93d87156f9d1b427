// The tabs, and the settings that go with each.
import { all, byId } from "./dom.js";

export class Tabs {
  /** @param {() => void} onChange */
  constructor(onChange) {
    this.current = "near";
    const tabs = all("[role=tab]");
    tabs.forEach((tab, i) => {
      tab.onclick = () => {
        this.current = tab.id.replace("tab-", "");
        onChange();
      };
      tab.onkeydown = ({ key }) => {
        const next = { ArrowLeft: i - 1, ArrowRight: (i + 1) % tabs.length, Home: 0, End: -1 }[key];
        if (next === undefined) return;
        tabs.at(next)?.focus();
        tabs.at(next)?.click();
      };
    });
  }

  /** Shows the current tab's settings, and its results if there is a file. @param {boolean} withResults */
  draw(withResults) {
    for (const tab of all("[role=tab]")) {
      const chosen = tab.id === `tab-${this.current}`;
      Object.assign(tab, { ariaSelected: String(chosen), tabIndex: chosen ? 0 : -1 });
      byId(tab.id.replace("tab-", "")).hidden = !(chosen && withResults);
    }
    for (const part of all("[data-tabs]")) part.hidden = !part.dataset.tabs?.split(" ").includes(this.current);
    // A hazard cannot do without the power, so its control moves to the top there.
    const power = /** @type {HTMLElement} */ (byId("flag-power").parentElement);
    const home = byId(this.current === "hazard" ? "exposure" : "level");
    if (power.parentElement !== home) all("summary", home)[0].after(power);
  }
}
