"use strict";
(() => {
  const views = JSON.parse(document.getElementById("data").textContent);
  const $ = (id) => document.getElementById(id);
  const BLUE = "#0072b2", RED = "#d55e00", GREEN = "#009e73", SKY = "#56b4e9";
  const VIRIDIS = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];
  const DIVERGING = [[5, 80, 150], [120, 175, 215], [247, 247, 247], [240, 165, 100], [170, 65, 0]];
  const TOP = 44, LEFT = 62, HIGH = 236;
  const number = (v, digits = 4) => String(+v.toPrecision(digits)).replace("-", "−");
  const fixed = (v, digits) => v.toFixed(digits).replace("-", "−");
  const linear = (db) => 10 ** (db / 20);
  const decibels = (ratio) => 20 * Math.log10(Math.max(ratio, 1e-15));
  const wrap = (degrees) => degrees - 360 * Math.round(degrees / 360);
  const most = (values) => values.reduce((a, b) => (b > a ? b : a), -Infinity);
  const nearest = (axis, v) => axis.reduce((best, a, i) => (Math.abs(a - v) < Math.abs(axis[best] - v) ? i : best), 0);
  let view, frame, points;

  function add(parent, name, attributes, text) {
    const node = document.createElementNS("http://www.w3.org/2000/svg", name);
    Object.entries(attributes).forEach(([key, value]) => node.setAttribute(key, value));
    node.textContent = text ?? "";
    return parent.appendChild(node);
  }

  function options(select, labels, chosen) {
    select.replaceChildren(...labels.map((label, i) => new Option(label, i, false, i === chosen)));
  }

  // Each point is three levels and phases in hundredths, a validity byte, and perhaps a band.
  function decode() {
    const bytes = Uint8Array.from(atob(frame.points), (c) => c.charCodeAt(0));
    const data = new DataView(bytes.buffer), count = view.x.length * view.y.length, size = bytes.length / count;
    const fit = $("fit").value, [gain, turn] = fit === "none" ? [0, 0] : frame.gains[fit];
    const read = (at) => (data.getInt16(at) === -32768 ? NaN : data.getInt16(at) / 100);
    points = Array.from({ length: count }, (_, i) => {
      const at = i * size, own = at + (fit === "1" ? 8 : 4);
      return { m: read(at) - gain, mPhase: frame.phase ? wrap(read(at + 2) - turn) : NaN, p: read(own),
        pPhase: read(own + 2), valid: bytes[at + 12], band: size > 13 ? linear(read(at + 13)) : NaN };
    });
    const peak = most(points.map((q) => q.m));
    for (const q of points) {
      const a = linear(q.p), b = linear(q.m), angle = frame.phase ? ((q.pPhase - q.mPhase) * Math.PI) / 180 : 0;
      q.error = decibels(Math.hypot(a * Math.cos(angle) - b, a * Math.sin(angle))) - peak;
    }
  }

  function ticks(low, high) {
    const rough = (high - low) / 7, decade = 10 ** Math.floor(Math.log10(rough));
    const step = high === 180 && low === -180 ? 90 : decade * [1, 2, 5, 10].find((s) => s >= rough / decade - 1e-9);
    const first = Math.ceil(low / step - 1e-6);
    return Array.from({ length: Math.floor(high / step + 1e-6) - first + 1 }, (_, i) => (first + i) * step);
  }

  function axes(parent, title, xLabel, [x0, x1], yLabel, [y0, y1], wide) {
    const svg = add(parent, "svg", { viewBox: "0 0 540 326", role: "img", "aria-label": title });
    const X = (v) => LEFT + ((v - x0) / (x1 - x0)) * wide;
    const Y = (v) => TOP + HIGH * (1 - Math.min(1, Math.max(0, (v - y0) / (y1 - y0))));
    add(svg, "text", { x: LEFT, y: 16, "font-size": 14 }, title);
    for (const t of ticks(x0, x1)) {
      add(svg, "path", { d: `M${X(t)} ${TOP}v${HIGH + 4}`, stroke: "#ddd" });
      add(svg, "text", { x: X(t), y: TOP + HIGH + 17, "text-anchor": "middle" }, number(t));
    }
    for (const t of ticks(y0, y1)) {
      add(svg, "path", { d: `M${LEFT - 4} ${Y(t)}h${wide + 4}`, stroke: "#ddd" });
      add(svg, "text", { x: LEFT - 7, y: Y(t) + 4, "text-anchor": "end" }, number(t));
    }
    add(svg, "rect", { x: LEFT, y: TOP, width: wide, height: HIGH, fill: "none", stroke: "#777" });
    add(svg, "text", { x: LEFT + wide / 2, y: TOP + HIGH + 36, "text-anchor": "middle" }, xLabel);
    add(svg, "text", { transform: `translate(16 ${TOP + HIGH / 2}) rotate(-90)`, "text-anchor": "middle" }, yLabel);
    const under = (event) => {
      const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
      return [x0 + ((at.x - LEFT) / wide) * (x1 - x0), y1 - ((at.y - TOP) / HIGH) * (y1 - y0)];
    };
    return { svg, X, Y, under };
  }

  function show(index) {
    const q = points[index], nx = view.x.length;
    const phase = (v) => (Number.isNaN(v) ? "" : ` ∠ ${fixed(v, 1)}°`);
    const place = `${view.xLabel} ${number(view.x[index % nx])}` +
      (view.yLabel ? `, ${view.yLabel} ${number(view.y[Math.floor(index / nx)])}` : "");
    $("readout").textContent = Number.isNaN(q.m) ? `${place}: not measured` :
      `${place}: predicted ${fixed(q.p, 2)} dB${phase(q.pPhase)}, measured ${fixed(q.m, 2)} dB${phase(q.mPhase)}, ` +
      `error signal ${fixed(q.error, 1)} dB${q.valid ? "" : " (outside the valid region)"}`;
  }

  // The cells round coordinates: their edges lie halfway between neighbours.
  const edge = (axis, i) => {
    const last = axis.length - 1, half = last ? (axis[last] - axis[0]) / last / 2 : 0.5;
    return i <= 0 ? axis[0] - half : i > last ? axis[last] + half : (axis[i - 1] + axis[i]) / 2;
  };
  const extent = (axis) => [edge(axis, 0), edge(axis, axis.length)];

  function overlay(title, label, axis, line, yLabel, range, traces) {
    const { svg, X, Y, under } = axes($("overlays"), title, label, extent(axis), yLabel, range, 462);
    const outside = line.map((index, i) => (points[index].valid ? "" :
      `M${X(edge(axis, i))} ${TOP}v${HIGH}H${X(edge(axis, i + 1))}V${TOP}z`)).join("");
    add(svg, "path", { d: outside, fill: "#777", opacity: 0.2 });
    let at = LEFT;
    for (const [name, colour, dash, value] of traces) {
      const values = line.map((index) => value(points[index]));
      if (values.every(Number.isNaN)) continue;
      const d = values.map((v, i) => Number.isNaN(v) ? "" :
        `${Math.abs(v - values[i - 1]) <= 180 ? "L" : "M"}${X(axis[i]).toFixed(1)} ${Y(v).toFixed(1)}h0.1`).join("");
      const style = { fill: "none", stroke: colour, "stroke-width": 1.8, "stroke-linecap": "round", "stroke-dasharray": dash };
      add(svg, "path", { d, ...style });
      if (name) {
        add(svg, "path", { d: `M${at} 32h18`, ...style });
        add(svg, "text", { x: at + 22, y: 36 }, name);
        at += 36 + 6.6 * name.length;
      }
    }
    svg.onpointermove = (event) => show(line[nearest(axis, under(event)[0])]);
  }

  function overlays(label, axis, line, where, top) {
    overlay(`Amplitude${where}`, label, axis, line, view.reference, [top - 70, top], [
      ["band", SKY, "2 4", (q) => decibels(linear(q.p) + q.band)], ["", SKY, "2 4", (q) => decibels(linear(q.p) - q.band)],
      ["predicted", BLUE, "none", (q) => q.p], ["measured", RED, "5 5", (q) => q.m], ["error signal", GREEN, "none", (q) => q.error]]);
    overlay(`Phase${where}`, label, axis, line, "phase [deg]", [-180, 180], [
      ["predicted", BLUE, "none", (q) => q.pPhase], ["measured", RED, "5 5", (q) => q.mPhase]]);
  }

  function picture(width, height, colour) {
    const canvas = Object.assign(document.createElement("canvas"), { width, height });
    const image = new ImageData(width, height);
    for (let p = 0; p < width * height; p++) image.data.set([...colour(p % width, Math.floor(p / width)), 255], 4 * p);
    canvas.getContext("2d").putImageData(image, 0, 0);
    return canvas.toDataURL();
  }

  function blend(stops, fraction) {
    const at = Math.min(0.9999, Math.max(0, fraction)) * (stops.length - 1), i = Math.floor(at);
    return stops[i].map((c, k) => c + (stops[i + 1][k] - c) * (at - i));
  }

  function map(title, unit, [low, high], stops, value) {
    const [x0, x1] = extent(view.x), [y0, y1] = extent(view.y), nx = view.x.length;
    const wide = Math.abs((x1 - x0) / (y1 - y0) - 1) < 0.2 ? (HIGH * (x1 - x0)) / (y1 - y0) : 380;
    const { svg, under } = axes($("maps"), title, view.xLabel, [x0, x1], view.yLabel, [y0, y1], wide);
    const columns = Array.from({ length: 380 }, (_, i) => nearest(view.x, x0 + ((i + 0.5) / 380) * (x1 - x0)));
    const rows = Array.from({ length: 300 }, (_, j) => nearest(view.y, y1 - ((j + 0.5) / 300) * (y1 - y0)));
    const colours = points.map((q) => (Number.isNaN(value(q)) ? [255, 255, 255] : blend(stops, (value(q) - low) / (high - low))));
    const href = picture(380, 300, (i, j) => {
      const index = rows[j] * nx + columns[i];
      return !points[index].valid && (i + j) % 9 < 2 ? [130, 130, 130] : colours[index];
    });
    add(svg, "image", { x: LEFT, y: TOP, width: wide, height: HIGH, preserveAspectRatio: "none", href });
    const bar = LEFT + wide + 12;
    add(svg, "image", { x: bar, y: TOP, width: 14, height: HIGH, preserveAspectRatio: "none", href: picture(1, 128, (_, j) => blend(stops, 1 - j / 127)) });
    ticks(low, high).forEach((t) => add(svg, "text", { x: bar + 18, y: TOP + 4 + (HIGH * (high - t)) / (high - low) }, number(t)));
    add(svg, "text", { transform: `translate(${bar + 66} ${TOP + HIGH / 2}) rotate(-90)`, "text-anchor": "middle" }, unit);
    const cell = (event) => under(event).map((v, k) => nearest(k ? view.y : view.x, v));
    svg.onpointermove = (event) => show(cell(event)[1] * nx + cell(event)[0]);
    svg.onclick = (event) => {
      [$("column").value, $("row").value] = cell(event);
      draw();
    };
  }

  function draw() {
    frame = view.frames[$("frequency").value];
    decode();
    const nx = view.x.length, row = +$("row").value, column = +$("column").value, flat = view.y.length < 2;
    const top = 5 * Math.ceil(most(points.flatMap((q) => [q.m, q.p])) / 5 + 0.1);
    const fit = $("fit").value, [gain, turn, fitted, unfitted] = frame.gains[fit === "1" ? 1 : 0];
    $("caption").textContent = `${view.title}, ${frame.label}. ` + (fit === "none" ? `Nothing fitted: error ${fixed(unfitted, 1)} dB.` :
      `Fitted ${$("fit").selectedOptions[0].text}: error ${fixed(fitted, 1)} dB (unfitted ${fixed(frame.gains[0][3], 1)} dB). ` +
      `The measurement is drawn with its gain of ${fixed(gain, 2)} dB, ${fixed(turn, 1)}° taken out.`);
    $("formula").textContent = (frame.phase ? "Equivalent error signal = 20 log(|E_pred − E_meas| / peak |E_meas|)." :
      "Amplitude-only error signal = 20 log(||E_pred| − |E_meas|| / peak |E_meas|).") + " Grey or hatched points lie outside the valid region.";
    $("overlays").replaceChildren();
    $("maps").replaceChildren();
    overlays(view.xLabel, view.x, view.x.map((_, i) => row * nx + i), flat ? "" : ` at ${view.yLabel} = ${number(view.y[row])}`, top);
    $("maps-heading").hidden = $("row").parentNode.hidden = $("column").parentNode.hidden = flat;
    if (flat) return;
    overlays(view.yLabel, view.y, view.y.map((_, j) => j * nx + column), ` at ${view.xLabel} = ${number(view.x[column])}`, top);
    map("Predicted", view.reference, [top - 50, top], VIRIDIS, (q) => q.p);
    map("Measured", view.reference, [top - 50, top], VIRIDIS, (q) => q.m);
    map("Error signal", "dB from the measured peak", [-70, -10], VIRIDIS, (q) => q.error);
    map("Amplitude, predicted − measured", "dB", [-3, 3], DIVERGING, (q) => q.p - q.m);
    if (frame.phase) map("Phase, predicted − measured", "deg", [-30, 30], DIVERGING, (q) => wrap(q.pPhase - q.mPhase));
  }

  function choose() {
    const before = frame?.label;
    view = views[$("view").value];
    const labels = view.frames.map((f) => f.label);
    options($("frequency"), labels, labels.includes(before) ? labels.indexOf(before) : labels.length >> 1);
    frame = view.frames[$("frequency").value];
    decode();
    const levels = points.map((q) => q.m), peak = Math.max(0, levels.indexOf(most(levels)));
    $("row-name").textContent = `Cut at ${view.yLabel}`;
    $("column-name").textContent = `Cut at ${view.xLabel}`;
    options($("row"), view.y.map((v) => number(v)), Math.floor(peak / view.x.length));
    options($("column"), view.x.map((v) => number(v)), peak % view.x.length);
    draw();
  }

  options($("view"), views.map((v) => v.title), 0);
  $("view").onchange = choose;
  ["frequency", "fit", "row", "column"].forEach((id) => ($(id).onchange = draw));
  choose();
})();
