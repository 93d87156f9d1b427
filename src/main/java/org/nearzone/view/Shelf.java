package org.nearzone.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.nearzone.field.InputException;
import org.nearzone.field.SizeLimits;
import org.nearzone.field.Text;
import org.nearzone.format.Input;

/**
 * The only files that the workbench may read: those named on its command line, and those uploaded.
 * Uploads lie in a private temporary folder, which is removed at the end.
 */
final class Shelf implements AutoCloseable {
  /** All uploads together may be this large, in bytes, so that a mistake cannot fill the disk. */
  private static final long MOST_BYTES = 2 * SizeLimits.FILE;

  private static final int MOST_FILES = 200;

  /** File systems allow 255 bytes, and a download's name adds a few words to an upload's. */
  private static final int LONGEST_NAME = 180;

  private final Map<String, Path> files = new LinkedHashMap<>();
  private final Path top;
  private final Path uploads;
  private final AtomicLong bytes = new AtomicLong();

  Shelf(List<Path> named) throws IOException {
    for (Path file : named) {
      if (!Files.exists(file)) {
        throw InputException.at(file.toString(), 0, "there is no such file. Check the path.");
      }
      files.put(file.toString(), file);
    }
    top = Files.createTempDirectory("nearzone-view");
    uploads = Files.createDirectory(top.resolve("uploads"));
  }

  /** Every file's name, oldest first. */
  synchronized List<String> names() {
    return List.copyOf(files.keySet());
  }

  /** The file with a name, if it is here. */
  synchronized Optional<Path> find(String name) {
    return Optional.ofNullable(files.get(name));
  }

  /** Refuses any file but these. */
  synchronized void requireHeld(Path file) {
    if (!files.containsValue(file)) {
      throw unknown(file.toString());
    }
  }

  static InputException unknown(String name) {
    return new InputException(
        Text.quote(name) + " is not one of the open files. Drop it on the page first.");
  }

  /** A text in which each upload and download goes by its own name, without its folder. */
  String withoutFolders(String text) {
    return text.contains(top.toString())
        ? text.replaceAll(java.util.regex.Pattern.quote(top + File.separator) + "\\w+[/\\\\]", "")
        : text;
  }

  /** A new, empty folder for a download. */
  Path newFolder() throws IOException {
    return Files.createTempDirectory(top, "saved");
  }

  /**
   * Stores an upload, and returns its name here. That is the user's own, unless another file has
   * it.
   *
   * @param size its length in bytes
   */
  String add(String wanted, long size, InputStream content) throws IOException {
    String name = plain(wanted);
    Input.requireSize(size, name);
    boolean kept = false;
    Path part = Files.createTempFile(top, "upload", ".part");
    try {
      if (bytes.addAndGet(size) > MOST_BYTES || names().size() >= MOST_FILES) {
        throw InputException.at(
            name,
            0,
            "the workbench holds at most "
                + MOST_FILES
                + " files and 4 GB of uploads. Start it again.");
      }
      try (OutputStream out = Files.newOutputStream(part)) {
        if (content.transferTo(out) != size) {
          throw InputException.at(name, 0, "only a part of it arrived. Drop it again.");
        }
      }
      String held = place(name, part);
      kept = !Files.exists(part);
      return held;
    } finally {
      bytes.addAndGet(kept ? 0 : -size);
      Files.deleteIfExists(part);
    }
  }

  /** Gives an upload a free name, or that of an earlier upload of the same name and content. */
  private synchronized String place(String name, Path part) throws IOException {
    for (int copy = 1; ; copy++) {
      String tried =
          copy == 1 ? name : name.replaceFirst("(\\.\\p{Alpha}\\w*)*$", " (" + copy + ")$0");
      Path earlier = files.get(tried);
      if (earlier == null && !Files.exists(uploads.resolve(tried))) {
        files.put(tried, Files.move(part, uploads.resolve(tried)));
        return tried;
      }
      if (earlier != null && earlier.startsWith(uploads) && Files.mismatch(earlier, part) < 0) {
        return tried;
      }
    }
  }

  /** A name that cannot lead out of the folder. */
  private static String plain(String wanted) {
    String name = wanted.replaceFirst("(?s).*[/\\\\]", "").replaceAll("\\p{Cntrl}", "_");
    if (name.matches("[. ]*") || name.getBytes(UTF_8).length > LONGEST_NAME) {
      throw new InputException(
          Text.quote(wanted) + ": the name is empty or too long. Rename the file.");
    }
    return File.separatorChar == '\\' ? name.replaceAll("[<>:\"|?*]", "_") : name;
  }

  /** Removes a folder of downloads, or the whole shelf. What cannot be removed is left. */
  static void remove(File file) {
    for (File inside : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
      remove(inside);
    }
    file.delete();
  }

  @Override
  public void close() {
    remove(top.toFile());
  }
}
