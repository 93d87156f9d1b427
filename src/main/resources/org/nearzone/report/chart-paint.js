// Paints a panel's lines and map inside the axes that uPlot has laid out.

// biome-ignore lint/correctness/noUnusedVariables: charts.js uses it.
const ChartPaint = (() => {
  /** @type {WeakMap<Raster, HTMLCanvasElement>} */
  const pictures = new WeakMap();

  /** @param {number} colour as 0xRRGGBB */
  const css = (colour) => `#${colour.toString(16).padStart(6, "0")}`;

  /** 256 colours along some stops, as the bytes of a picture. @param {number[]} stops */
  function palette(stops) {
    const bytes = new Uint8ClampedArray(4 * 256).fill(255);
    for (let n = 0; n < 256; n++) {
      const at = (n / 255.001) * (stops.length - 1);
      const [a, b, part] = [stops[Math.floor(at)], stops[Math.floor(at) + 1], at % 1];
      for (let k = 0, shift = 16; k < 3; k++, shift -= 8)
        bytes[4 * n + k] = ((a >> shift) & 255) * (1 - part) + ((b >> shift) & 255) * part;
    }
    return new Uint32Array(bytes.buffer);
  }

  /** A map with one pixel for each node, lowest row first. @param {Raster} map */
  function picture(map) {
    const known = pictures.get(map);
    if (known) return known;
    const canvas = Object.assign(document.createElement("canvas"), {
      width: map.columns,
      height: map.values.length / map.columns,
    });
    const image = new ImageData(canvas.width, canvas.height);
    const pixels = new Uint32Array(image.data.buffer);
    const colours = palette(map.colours);
    for (let p = 0; p < pixels.length; p++) {
      const part = ChartData.share(map.scale, map.values[p]);
      pixels[p] = Number.isNaN(part) ? 0 : colours[Math.round(255 * Math.min(1, Math.max(0, part)))];
    }
    canvas.getContext("2d")?.putImageData(image, 0, 0);
    pictures.set(map, canvas);
    return canvas;
  }

  /** Greys a region out, and rules lines across it. @param {uPlot} plot @param {Path2D} region */
  function hatch({ ctx, bbox }, region) {
    ctx.save();
    ctx.clip(region);
    ctx.fillStyle = "#dddddd73";
    ctx.fill(region);
    ctx.beginPath();
    for (let x = bbox.left; x < bbox.left + bbox.width + bbox.height; x += 7 * devicePixelRatio) {
      ctx.moveTo(x, bbox.top);
      ctx.lineTo(x - bbox.height, bbox.top + bbox.height);
    }
    Object.assign(ctx, { strokeStyle: "#333333aa", lineWidth: devicePixelRatio });
    ctx.stroke();
    ctx.restore();
  }

  /** @param {uPlot} plot @param {Panel} panel @param {Raster} map */
  function paintMap(plot, panel, map) {
    const { ctx } = plot;
    const image = picture(map);
    const [x0, x1] = [panel.x.low, panel.x.high].map((x) => plot.valToPos(x, "x", true));
    const [y0, y1] = [panel.y.low, panel.y.high].map((y) => plot.valToPos(y, "y", true));
    // Each node lies at the middle of its pixel.
    const nodes = new DOMMatrix()
      .translate(x0, y0)
      .scale((x1 - x0) / (image.width - 1), (y1 - y0) / (image.height - 1))
      .translate(-0.5, -0.5);
    ctx.save();
    ctx.setTransform(ctx.getTransform().multiply(nodes));
    ctx.imageSmoothingEnabled = map.smooth;
    ctx.drawImage(image, 0, 0);
    ctx.restore();
    const runs = new Path2D();
    for (let j = 0; j < image.height; j++) {
      for (let i = 0, from = 0; i <= image.width; i++) {
        if (i < image.width && map.unsupported[j * image.width + i]) continue;
        if (i > from) runs.rect(from, j, i - from, 1);
        from = i + 1;
      }
    }
    const region = new Path2D();
    region.addPath(runs, nodes);
    hatch(plot, region);
  }

  /** @param {uPlot} plot @param {Line} line @param {boolean} asEdge */
  function paintLine(plot, line, asEdge) {
    const { ctx } = plot;
    const path = new Path2D();
    const dots = line.stroke === "DOTS" || line.x.length === 1;
    const radius = (line.x.length > 120 ? 1.4 : 2.3) * devicePixelRatio;
    for (let i = 0, joined = false; i < line.x.length; i++) {
      const x = plot.valToPos(line.x[i], "x", true);
      const y = plot.valToPos(line.y[i], "y", true);
      if (dots) {
        path.moveTo(x + radius, y);
        path.arc(x, y, radius, 0, 2 * Math.PI);
      } else if (joined) path.lineTo(x, y);
      else path.moveTo(x, y);
      joined = Number.isFinite(x + y);
    }
    if (dots || line.stroke === "BAND") {
      ctx.fillStyle = css(line.colour) + (dots ? "" : "66");
      ctx.fill(path);
      return;
    }
    Object.assign(ctx, {
      lineJoin: "round",
      strokeStyle: asEdge ? "#fff" : css(line.colour),
      lineWidth: (asEdge ? 3.2 : 1.8) * devicePixelRatio,
    });
    ctx.setLineDash(line.stroke === "DASHED" && !asEdge ? [6 * devicePixelRatio, 4 * devicePixelRatio] : []);
    ctx.stroke(path);
  }

  /** @param {uPlot} plot @param {Raster} map */
  function paintBar({ ctx, bbox }, map) {
    const shades = ctx.createLinearGradient(0, bbox.top + bbox.height, 0, bbox.top);
    map.colours.forEach((colour, i) => {
      shades.addColorStop(i / (map.colours.length - 1), css(colour));
    });
    ctx.fillStyle = shades;
    ctx.fillRect(bbox.left + bbox.width + 7 * devicePixelRatio, bbox.top, 11 * devicePixelRatio, bbox.height);
  }

  /** Paints a panel with some of its lines. @param {uPlot} plot @param {Panel} panel @param {Line[]} lines */
  function paint(plot, panel, lines) {
    const { ctx, bbox } = plot;
    ctx.save();
    if (panel.map) paintBar(plot, panel.map);
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    if (panel.map) paintMap(plot, panel, panel.map);
    ctx.fillStyle = "#77777733";
    for (const { low, high } of panel.unsupported) {
      const from = plot.valToPos(low, "x", true);
      ctx.fillRect(from, bbox.top, plot.valToPos(high, "x", true) - from, bbox.height);
    }
    // On a map every line first gets a white edge.
    for (const line of panel.map ? lines : []) paintLine(plot, line, true);
    for (const line of lines) paintLine(plot, line, false);
    ctx.setLineDash([]);
    Object.assign(ctx, { strokeStyle: "#888", lineWidth: 2 * devicePixelRatio });
    ctx.strokeRect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.restore();
  }

  return { paint, css };
})();
