// Works a comparison report as its reader would, and leaves the outcome in the page's title.
{
  const failed = [];
  let passed = 0;
  const check = (name, test) => {
    try {
      if (test()) passed++;
      else failed.push(name);
    } catch (error) {
      failed.push(`${name} (${error.message})`);
    }
  };
  const $ = (id) => document.getElementById(id);
  const choose = (id, value) => {
    $(id).value = value;
    $(id).dispatchEvent(new Event("change"));
    return $("caption").textContent;
  };
  const point = (svg, type, x, y) => {
    const at = new DOMPoint(x, y).matrixTransform(svg.getScreenCTM());
    svg.dispatchEvent(new PointerEvent(type, { clientX: at.x, clientY: at.y }));
    return $("readout").textContent;
  };
  check("verdict first", () => document.querySelector("section").id === "verdict" && /agree/.test($("verdict").textContent));
  check("overlays and maps", () => $("overlays").children.length === 4 && $("maps").children.length === 5);
  check("frequency", () => choose("frequency", 0).includes("9 GHz"));
  check("range", () => choose("view", 1).includes("z = 600 mm, 9 GHz"));
  check("unfitted", () => choose("fit", "none").includes("Nothing fitted"));
  check("values under the pointer", () => {
    const [, predicted, measured] = point($("overlays").children[0], "pointermove", 293, 100)
      .replaceAll("−", "-").match(/^x \[mm\] 0,.*predicted (\S+) dB.*measured (\S+) dB/);
    return Math.abs(predicted - measured) < 0.1 && predicted > -10;
  });
  check("a click moves the cuts", () => {
    const before = $("row").value;
    point($("maps").children[0], "click", 100, 60);
    return $("row").value > before;
  });
  check("names stay text", () => !document.querySelector("img") && document.body.textContent.includes("<img src=x"));
  check("offline", () => performance.getEntriesByType("resource").length === 0 &&
    [...document.querySelectorAll("[href], [src]")].every((node) => node.getAttribute("href")?.startsWith("data:")));
  document.title = `${passed} passed, ${failed.length} failed${failed.length ? ": " + failed.join("; ") : ""}`;
}
