package org.nearzone.format;

import static org.nearzone.field.Text.fmt;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.nearzone.field.InputException;
import org.nearzone.field.Length;
import org.nearzone.field.Numbers;
import org.nearzone.field.Option;
import org.nearzone.field.Options;
import org.nearzone.field.SampleQuantity;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;

/**
 * What a reader is told for one reading of a file: the user's options, and the file's part in the
 * work. It notes which options the reader asks for, since any other has had no effect.
 */
public final class ReadOptions {
  /** Two units of length are the same if they differ by less than this share, which is rounding. */
  private static final double SAME_UNIT = 1e-9;

  private final Options options;
  private final Role role;
  private final String unitOption;
  private final Consumer<String> warn;
  private final Set<Option<?>> consulted;

  /** What a file is to the work. */
  public enum Role {
    /** The options are meant for it, so one that contradicts it is refused. */
    MAIN,
    /** Its own statements win over options that are meant for the main file. */
    FURTHER,
    /** The same, but it is laid out as the main file, so a recorder's scale and offset apply. */
    FURTHER_AS_RECORDED,
    /** It holds the phases that go with the main file's amplitudes. */
    PHASES
  }

  /** The options for a file in some role. {@code warn} takes notes for the user. */
  public ReadOptions(Options options, Role role, Consumer<String> warn) {
    this(options, role, FileOption.LENGTH_UNIT.name(), warn, ConcurrentHashMap.newKeySet());
    if (options.has(FileOption.RMS) && options.has(FileOption.PEAK)) {
      throw new InputException("Levels are either rms or peak. Give one of ‹rms› and ‹peak›.");
    }
  }

  private ReadOptions(
      Options options,
      Role role,
      String unitOption,
      Consumer<String> warn,
      Set<Option<?>> consulted) {
    this.options = options;
    this.role = role;
    this.unitOption = unitOption;
    this.warn = warn;
    this.consulted = consulted;
  }

  /** No options, and no one to hear notes. */
  public static ReadOptions none() {
    return new ReadOptions(Options.NONE, Role.FURTHER, note -> {});
  }

  /** These options for a list, whose length unit the user gives with an option of another name. */
  public ReadOptions withUnitOption(String name) {
    return new ReadOptions(options, role, name, warn, consulted);
  }

  /** These options for a file that is laid out as the main one. */
  public ReadOptions asRecorded() {
    return role == Role.FURTHER
        ? new ReadOptions(options, Role.FURTHER_AS_RECORDED, unitOption, warn, consulted)
        : this;
  }

  /** The options for the file of phases that goes with this one. */
  ReadOptions forPhases() {
    return new ReadOptions(
        options.without(FileOption.PHASE_FILE), Role.PHASES, unitOption, warn, consulted);
  }

  /** These options without some. */
  public ReadOptions without(Option<?>... dropped) {
    return new ReadOptions(options.without(dropped), role, unitOption, warn, consulted);
  }

  /** An option's value, if it is given. */
  public <T> Optional<T> get(Option<T> option) {
    consulted.add(option);
    return options.get(option);
  }

  /** Whether an option is given. */
  public boolean has(Option<?> option) {
    return get(option).isPresent();
  }

  /** The options that have been asked for. The length unit counts only if the file lacked one. */
  public Set<Option<?>> consulted() {
    return Set.copyOf(consulted);
  }

  /** A recorder's scale or offset for a value's first (0) or second (1) column, or a default. */
  double ofColumn(Option<Numbers> option, int part, double otherwise) {
    double[] given = has(option) ? get(option).orElseThrow().values() : new double[0];
    if (given.length > 2) {
      throw new InputException(
          option + " takes a number for each of a value's two columns, as in 10,36.");
    }
    return part < given.length && role != Role.FURTHER ? given[part] : otherwise;
  }

  /** A length in metres, or NaN if it is not given. The wavelength may be NaN. */
  double length(Option<Length> option, double wavelength) {
    return has(option)
        ? get(option).orElseThrow().metres(wavelength, option.toString())
        : Double.NaN;
  }

  /** Whether this is the main file, so that options which contradict it are refused. */
  public boolean primary() {
    return role == Role.MAIN;
  }

  /** Whether the file holds only the phases that go with another's amplitudes. */
  public boolean holdsPhasesOnly() {
    return role == Role.PHASES;
  }

  /** Takes notes for the user. */
  public Consumer<String> warn() {
    return warn;
  }

  /** Those to pick from the file's frequencies, or the one that it lacks, Hz. */
  public double[] frequencies() {
    return has(FileOption.FREQUENCIES)
        ? get(FileOption.FREQUENCIES).orElseThrow().values()
        : new double[0];
  }

  /** The form of the values. */
  public ValueForm values() {
    return get(FileOption.VALUES).orElse(ValueForm.UNSTATED);
  }

  /** The columns' names with commas between them, or nothing. */
  public String columns() {
    return get(FileOption.COLUMNS).orElse("");
  }

  /** The name that the user gives for each role. */
  public Map<String, String> variables() {
    return new LinkedHashMap<>(get(FileOption.VARIABLES).map(Variables::byRole).orElse(Map.of()));
  }

  /** Whether the user names a role. The option counts as consulted only if so. */
  public boolean hasVariable(String name) {
    Optional<Variables> given = options.get(FileOption.VARIABLES);
    return given.isPresent() && given.get().byRole().containsKey(name);
  }

  /** What the user says of one role, or a default. */
  public String variable(String name, String otherwise) {
    return hasVariable(name) ? variables().getOrDefault(name, otherwise) : otherwise;
  }

  /** How the user says that absolute levels count. */
  public SampleQuantity.Amplitude amplitude() {
    if (has(FileOption.RMS)) {
      return SampleQuantity.Amplitude.RMS;
    }
    return has(FileOption.PEAK) ? SampleQuantity.Amplitude.PEAK : SampleQuantity.Amplitude.UNSTATED;
  }

  /** Which field the user says that a single component is. */
  public Setup.Polarisation polarisation() {
    return get(FileOption.POLARISATION).orElse(Setup.Polarisation.UNSTATED);
  }

  /** Metres in the unit of a coordinate; {@code stated} is the file's word for it, or nothing. */
  public double metres(String stated, double frequency, String file, int line) {
    LengthUnit users = options.get(FileOption.LENGTH_UNIT).orElse(new LengthUnit(""));
    String option = Option.mention(unitOption);
    double own = new LengthUnit(stated).metres(frequency);
    double given = users.metres(frequency);
    if (primary()
        && Math.abs(own / given - 1) > SAME_UNIT
        && !options.has(FileOption.UNIT_IS_FOR_A_LIST)) {
      throw InputException.at(
          file,
          line,
          fmt(
              "the file gives lengths in %s but %s says %s. Drop the flag, or rename the columns"
                  + " with ‹columns›.",
              stated, option, users.name()));
    }
    if (!Double.isNaN(own)) {
      return own;
    }
    consulted.add(FileOption.LENGTH_UNIT);
    if (Double.isNaN(given)) {
      String cause =
          stated.isEmpty()
              ? "the length unit is not stated"
              : "the length unit " + Text.quote(stated) + " is unknown";
      throw InputException.at(
              file, line, fmt("%s. Give it with %s, as in %s mm.", cause, option, option))
          .needing(unitOption, "mm", "m", "cm");
    }
    return given;
  }

  /** The frequency of a file that states none. */
  public double statedFrequency(String file) {
    if (frequencies().length != 1) {
      throw InputException.at(
              file, 0, "the frequency is not stated. Give one with ‹freq›, as in ‹freq› 10GHz.")
          .needing("freq");
    }
    return frequencies()[0];
  }
}
