package org.nearzone.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nearzone.aperture.Focus;
import org.nearzone.aperture.OnAxis;
import org.nearzone.field.FarField;
import org.nearzone.field.InputException;
import org.nearzone.field.Length;
import org.nearzone.field.Lengths;
import org.nearzone.field.Numbers;
import org.nearzone.field.Option;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.format.FileOption;
import org.nearzone.format.GridShape;
import org.nearzone.format.LengthUnit;
import org.nearzone.format.ScanOrder;
import org.nearzone.format.ValueForm;
import org.nearzone.format.Variables;
import org.nearzone.hazard.Beams;
import org.nearzone.hazard.Limit;
import org.nearzone.pipeline.BacklashChoice;
import org.nearzone.pipeline.DecibelsOrFile;
import org.nearzone.pipeline.GateRequest;
import org.nearzone.pipeline.ProbeChoice;
import org.nearzone.pipeline.ScanOption;
import org.nearzone.propagation.Method;
import org.nearzone.propagation.Window;
import org.nearzone.report.ResultPlots;
import org.nearzone.scan.ErrorBudget;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;

/**
 * picocli's converters, from a flag's text to its typed value. An empty text gives null, which
 * means that the flag is not given, so that a script may pass a variable that is not set.
 */
final class Converters {
  /** Stands for the flag in a converter's error, until picocli has said which flag that is. */
  static final String THE_FLAG = "‹this flag›";

  private Converters() {}

  /** Registers the converter for each type. A plain number may also be a percentage. */
  static void register(CommandLine parser) {
    parser.registerConverter(String.class, new Typed<>((text, what) -> text));
    parser.registerConverter(
        Path.class,
        new Typed<>((text, what) -> text.equalsIgnoreCase("false") ? null : Path.of(text)));
    parser.registerConverter(Double.class, new Typed<>(Units::fraction));
    parser.registerConverter(Integer.class, new Typed<>(Converters::whole));
    parser.registerConverter(Numbers.class, new Typed<>(Numbers::parsePlain));
    parser.registerConverter(Length.class, new Typed<>(Length::parse));
    parser.registerConverter(Lengths.class, new Typed<>(Lengths::parse));
    parser.registerConverter(LengthUnit.class, new Typed<>(LengthUnit::parse));
    parser.registerConverter(ValueForm.class, new Typed<>(ValueForm::parse));
    parser.registerConverter(Variables.class, new Typed<>((text, what) -> Variables.parse(text)));
    parser.registerConverter(GridShape.class, new Typed<>(GridShape::parse));
    parser.registerConverter(ScanOrder.class, new Typed<>(ScanOrder::parse));
    parser.registerConverter(Setup.Polarisation.class, new Typed<>(FileOption::parsePolarisation));
    parser.registerConverter(BacklashChoice.class, new Typed<>(BacklashChoice::parse));
    parser.registerConverter(GateRequest.class, new Typed<>(GateRequest::parse));
    parser.registerConverter(DecibelsOrFile.class, new Typed<>(DecibelsOrFile::parse));
    parser.registerConverter(ProbeChoice.class, new Typed<>(ProbeChoice::parse));
    parser.registerConverter(ErrorBudget.Stated.class, new Typed<>(ErrorBudget.Stated::parseDrift));
    parser.registerConverter(Limit.class, new Typed<>((text, what) -> Limit.named(text)));
    parser.registerConverter(Beams.class, choice(Beams.class));
    parser.registerConverter(Window.class, choice(Window.class));
    parser.registerConverter(Method.class, choice(Method.class));
    parser.registerConverter(Focus.Method.class, choice(Focus.Method.class));
    parser.registerConverter(FarField.Basis.class, choice(FarField.Basis.class));
    parser.registerConverter(OnAxis.class, choice(OnAxis.class));
    parser.registerConverter(ResultPlots.Kind.class, choice(ResultPlots.Kind.class));
  }

  private static <E extends Enum<E>> Typed<E> choice(Class<E> type) {
    return new Typed<>((text, what) -> Text.choice(text, what, type));
  }

  private static int whole(String text, String what) {
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw new InputException(
          what + ": " + Text.quote(text) + " is not a whole number. Give one.", e);
    }
  }

  /** The values of a repeated flag, without those that were empty or turned off. */
  static <T> List<T> given(List<T> values) {
    List<T> given = new ArrayList<>(values);
    given.removeAll(Collections.singleton(null));
    return given;
  }

  /**
   * A converter of texts that are not empty. Those below hold no lambda, since Java cannot archive
   * one in a class that builds on picocli's, and each would then add to the start-up time.
   */
  private abstract static class Converter<T> implements ITypeConverter<T> {
    abstract @Nullable T parse(String text);

    @Override
    public @Nullable T convert(String text) {
      return text.isEmpty() ? null : parse(text);
    }
  }

  /** A converter that uses one of the library's parsers. */
  private static final class Typed<T> extends Converter<T> {
    private final Option.Parser<T> parser;

    Typed(Option.Parser<T> parser) {
      this.parser = parser;
    }

    @Override
    @Nullable T parse(String text) {
      return parser.parse(text, THE_FLAG);
    }
  }

  /** A level, such as -80dB. */
  static final class Decibels extends Converter<Double> {
    @Override
    Double parse(String text) {
      return Units.decibels(text, THE_FLAG);
    }
  }

  /** An angle, such as 60deg. */
  static final class Degrees extends Converter<Double> {
    @Override
    Double parse(String text) {
      return Units.degrees(text, THE_FLAG);
    }
  }

  /** A speed, such as 100mm/s or 6m/min, in m/s. */
  static final class Speed extends Converter<Double> {
    @Override
    Double parse(String text) {
      return Units.speed(text, THE_FLAG);
    }
  }

  /** A power, such as 10W or 47dBm. */
  static final class Watts extends Converter<Double> {
    @Override
    Double parse(String text) {
      return Units.power(text, THE_FLAG);
    }
  }

  /** A time, such as 2us. */
  static final class Seconds extends Converter<Double> {
    @Override
    Double parse(String text) {
      return Units.seconds(text, THE_FLAG);
    }
  }

  /** A loss in dB, or s21. */
  static final class InsertionLoss extends Converter<Double> {
    @Override
    @Nullable Double parse(String text) {
      return ScanOption.parseInsertionLoss(text, THE_FLAG);
    }
  }

  /** A list or a range of frequencies. */
  static final class Frequencies extends Converter<Numbers> {
    @Override
    Numbers parse(String text) {
      return Numbers.parseFrequencies(text, THE_FLAG);
    }
  }

  /** A list or a range of angles. */
  static final class Angles extends Converter<Numbers> {
    @Override
    Numbers parse(String text) {
      return Numbers.parseAngles(text, THE_FLAG);
    }
  }

  /** A correction's file, or a word such as none that turns it off. */
  static final class FileOrOff extends Converter<Path> {
    @Override
    @Nullable Path parse(String text) {
      return ScanOption.isOff(text) ? null : Path.of(text);
    }
  }
}
