// Checks any report's layout, and leaves the count in the page's title.
{
  const figures = [...document.querySelectorAll("body > svg")];
  const inside = (part, whole) => {
    const a = part.getBoundingClientRect(), b = whole.getBoundingClientRect();
    return a.left >= b.left - 1 && a.right <= b.right + 1 && a.top >= b.top - 1 && a.bottom <= b.bottom + 1;
  };
  const checks = {
    "the verdict is on the first screen": document.querySelector("#verdict h2").getBoundingClientRect().bottom < 300,
    "nothing scrolls sideways": document.documentElement.scrollWidth <= innerWidth,
    "a sweep is plotted": figures.some(svg => svg.textContent.includes("frequency [GHz]")),
    "no label is cut off": figures.every(svg => [...svg.querySelectorAll("text")].every(text => inside(text, svg))),
    "no figure is NaN": !/NaN|Infinity/.test(document.body.innerText),
    "any logo is shown": [...document.images].every(image => !image.complete || image.naturalWidth > 0),
    "a file's name stays text": !document.querySelector("img:not([alt=Logo])") && document.body.innerText.includes("<img src=x"),
  };
  const failed = Object.keys(checks).filter(name => !checks[name]);
  document.title = `${Object.keys(checks).length - failed.length} passed, ${failed.length} failed${failed.map(name => "; " + name).join("")}`;
}
