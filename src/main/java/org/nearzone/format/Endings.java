package org.nearzone.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.nearzone.field.InputException;

/** What the ending of an output's name says. A name never gets a format that its ending denies. */
public final class Endings {
  /**
   * The endings that name a format which Nearzone reads or writes, or which people would expect it
   * to.
   */
  private static final Pattern KNOWN =
      Pattern.compile(
          "\\.(nc|csv|tsv|txt|json|xml|html?|pdf|png|svg|jpe?g|gif|tiff?|xlsx?|mat|np[yz]|h5|hdf5?|gz|zip"
              + "|cut|grd|[ef]fe|ff[ds]|nfd|s\\d+p)");

  /** The endings that suit a table whose name may end in anything. */
  public static final List<String> TABLE = List.of(".csv", ".txt");

  /** And those that suit plain text. */
  public static final List<String> TEXT = List.of(".txt");

  /** Those of a picture. */
  public static final List<String> PICTURE = List.of(".png", ".svg");

  /** Those of a page. */
  public static final List<String> PAGE = List.of(".html", ".htm");

  private Endings() {}

  /** A name's ending, such as ".csv", in lower case; nothing if it has none. */
  public static String of(Path target) {
    String name = String.valueOf(target.getFileName()).toLowerCase(Locale.ROOT);
    return name.contains(".") ? name.substring(name.lastIndexOf('.')) : "";
  }

  /** Refuses a name that has none of some endings. */
  public static void requireOneOf(Path target, List<String> endings) {
    if (!endings.contains(of(target))) {
      throw InputException.at(
          target.toString(),
          0,
          "its ending does not say what to write. End the name with "
              + String.join(" or ", endings)
              + ".");
    }
  }

  /** Refuses a name whose ending is that of another format than some. Any other ending will do. */
  public static void requireNoOther(Path target, List<String> endings) {
    if (!endings.contains(of(target)) && KNOWN.matcher(of(target)).matches()) {
      throw InputException.at(
          target.toString(),
          0,
          "this output cannot be written as "
              + of(target)
              + ". End the name with "
              + String.join(" or ", endings)
              + ".");
    }
  }
}
