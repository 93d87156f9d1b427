// A report's figure at any of its frequencies. It takes the place of the picture before it, which is kept for paper.
{
  const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
  /** @type {{label: string, note: string, chosen: boolean, figure: PackedFigure}[]} */
  const frames = JSON.parse(byId("data").textContent ?? "");
  const list = /** @type {HTMLSelectElement} */ (byId("frequency"));
  const grid = new ChartGrid(byId("charts"));
  const draw = () => {
    const { figure, note } = frames[list.selectedIndex];
    byId("note").textContent = note;
    grid.show(figure.panels.map(ChartData.unpack), figure.columns, () => ({ height: figure.height - 40 }));
  };
  list.replaceChildren(...frames.map(({ label, chosen }) => new Option(label, label, chosen, chosen)));
  list.onchange = draw;
  byId("controls").hidden = !frames[0].label;
  byId("explorer").hidden = false;
  draw();
  byId("explorer").previousElementSibling?.classList.add("on-paper");
}
