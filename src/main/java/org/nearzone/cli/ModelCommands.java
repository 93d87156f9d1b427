package org.nearzone.cli;

import static org.nearzone.field.Text.fmt;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nearzone.aperture.FocalRegion;
import org.nearzone.aperture.Model;
import org.nearzone.aperture.OnAxis;
import org.nearzone.farfield.ModelFigures;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.format.Csv;
import org.nearzone.hazard.Nomograph;
import org.nearzone.plot.Figure;
import org.nearzone.plot.Panel;
import org.nearzone.propagation.Settings;
import org.nearzone.report.ModelPlots;
import org.nearzone.report.Results;

/** The two commands that take only a model: its figures, and its chart. */
final class ModelCommands {
  private ModelCommands() {}

  static int aperture(Run run) {
    Flags flags = run.flags;
    Path plot = run.output("plot", ".png", ".svg");
    Path output = run.output("output", ".csv");
    OnAxis method = flags.choice("method", OnAxis.QUADRATURE);
    List<Model> models = run.inputs.models();
    run.summary.put("source", models.get(0).describe());
    List<List<Double>> rows = new ArrayList<>();
    List<Panel> panels = new ArrayList<>();
    List<String> lines = new ArrayList<>();
    for (Model model : models) {
      ModelFigures figures = ModelFigures.of(model);
      figures.warnings().forEach(run::warn);
      Map<String, Object> result = run.result(model.frequency());
      result.putAll(Results.of(figures));
      panels.clear();
      if (flags.has("axial") || plot != null || output != null) {
        OnAxis.Table table =
            method.table(
                model,
                Units.range(
                    flags.text("axial", "0.05:100:600:log"),
                    "--axial",
                    t -> Units.fraction(t, "--axial")),
                flags.whole("rings", 50));
        table.warnings().forEach(run::warn);
        result.put("axial_x", table.x());
        result.put("axial", table.ratios());
        IntStream.range(0, table.x().length)
            .forEach(
                i ->
                    rows.add(
                        List.of(
                            model.frequency(),
                            table.x()[i],
                            table.ranges()[i],
                            table.ratios()[i])));
        panels.add(ModelPlots.axial(table));
      }
      figures
          .focalRegion()
          .ifPresent(
              region -> {
                FocalRegion.Widths widths =
                    region.widths(
                        flags.has("z") ? flags.lengths("z", model.wavelength()) : new double[0]);
                result.putAll(Results.of(region, widths));
                panels.add(ModelPlots.widths(widths));
                lines.add(fmt("%n%12s %16s %16s", "z [m]", "3 dB width [m]", "10 dB width [m]"));
                IntStream.range(0, widths.z().length)
                    .forEach(
                        i ->
                            lines.add(
                                fmt(
                                    "%12.4g %16.4g %16.4g",
                                    widths.z()[i], widths.three()[i], widths.ten()[i])));
              });
    }
    run.list();
    lines.forEach(run::say);
    if (output != null) {
      Csv.write(
          run.outputs,
          output,
          List.of(),
          List.of("frequency [Hz]", "x", "range [m]", "Wp/Wa"),
          rows.stream());
    } else if (flags.has("axial")) {
      run.say(fmt("%n%12s %12s %12s", "x", "R [m]", "Wp/Wa"));
      rows.forEach(row -> run.say(fmt("%12.5g %12.5g %12.5g", row.get(1), row.get(2), row.get(3))));
    }
    run.plotOneOf(
        models.size(),
        plot,
        () ->
            new Figure(
                models.get(0).describe()
                    + ", "
                    + Text.frequency(models.get(models.size() - 1).frequency()),
                panels,
                1,
                400));
    return 0;
  }

  static int nomograph(Run run) {
    Flags flags = run.flags;
    Path output = run.output("output", ".png", ".svg", ".csv");
    Path plot = run.output("plot", ".png", ".svg");
    if (!flags.has("diameter") && !flags.has("width")) {
      flags.values.put("diameter", "100lambda");
    }
    if (!flags.has("freq")
        && (flags.text("diameter") + flags.text("width")).endsWith("lambda")
        && flags.text("focus", "lambda").endsWith("lambda")) {
      flags.values.put("freq", "10GHz");
    }
    List<Model> models = run.inputs.models();
    Model model = models.get(0);
    if (models.size() > 1) {
      throw new InputException("A nomograph is drawn for one frequency. Give one --freq.");
    }
    if (!Nomograph.isUniversal(model)) {
      run.warn(
          "The chart holds for other sizes only if the aperture is unfocused and 30 wavelengths or"
              + " more across.");
    }
    Nomograph chart = Nomograph.of(model, Settings.DEFAULT.withThreads(run.threads));
    run.summary.put("taper", model.taper().name());
    Map<String, Object> result = run.result(model.frequency());
    result.put("peak_constant_db", chart.constant());
    result.put("peak_z_normalised", chart.peakAt());
    run.plot(plot, () -> ModelPlots.nomograph(chart, model.taper().name()));
    int ny = chart.y().length;
    if (output != null && Run.endsWith(output, ".csv")) {
      Csv.write(
          run.outputs,
          output,
          List.of(),
          List.of("z/(D^2/lambda)", "y/D", "level [dB]"),
          IntStream.range(0, chart.levels().length)
              .mapToObj(p -> List.of(chart.z()[p / ny], chart.y()[p % ny], chart.levels()[p])));
    } else {
      run.plot(output, () -> ModelPlots.nomograph(chart, model.taper().name()));
    }
    return 0;
  }
}
