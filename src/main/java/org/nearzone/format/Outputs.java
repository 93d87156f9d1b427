package org.nearzone.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nearzone.field.InputException;

/**
 * A command's output files. Each is written under a temporary name, and all are renamed together
 * once they are whole, so a failure or a kill leaves earlier files as they were.
 */
public final class Outputs implements AutoCloseable {
  private static final Set<Path> UNFINISHED = ConcurrentHashMap.newKeySet();
  private static final AtomicLong SERIAL = new AtomicLong(System.currentTimeMillis());

  /** The folders that were swept of killed runs' files, and when. */
  private static final Map<Path, Long> SWEPT = new ConcurrentHashMap<>();

  /** Another machine's process cannot be asked after, so its file is left for this long. */
  private static final Duration PATIENCE = Duration.ofDays(7);

  /** Tells this machine's process numbers from another's, on a shared folder. */
  private static final String MACHINE = machine();

  private final Map<Path, Path> staged = new LinkedHashMap<>();
  private final List<Path> inputs;

  /** Outputs that must not replace any of these inputs. */
  public Outputs(List<Path> inputs) {
    this.inputs = inputs;
  }

  /** Writes one file. */
  public interface Body {
    /** Writes to the stream, which the caller closes. */
    void to(OutputStream out) throws IOException;
  }

  /** The temporary name for a target. The first call checks that the target can be written. */
  public Path stage(Path target) {
    try {
      Path whole = target.toAbsolutePath();
      Path real =
          Files.exists(target)
              ? target.toRealPath()
              : Objects.requireNonNull(whole.getParent()).toRealPath().resolve(whole.getFileName());
      Path known = staged.get(real);
      if (known != null) {
        return known;
      }
      requireNotInput(target);
      if (Files.exists(real) && !(Files.isRegularFile(real) && Files.isWritable(real))) {
        throw InputException.at(
            target.toString(),
            0,
            "it cannot be written: it is a folder, a device or read-only. Name a file that can be"
                + " replaced.");
      }
      Path temporary =
          Files.createFile(real.resolveSibling(partName(String.valueOf(real.getFileName()))));
      UNFINISHED.add(temporary);
      staged.put(real, temporary);
      sweep(Objects.requireNonNull(temporary.getParent()));
      if (Files.exists(real)
          && Files.getFileAttributeView(real, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(real));
      }
      return temporary;
    } catch (IOException e) {
      throw failure(target, e);
    }
  }

  private static String partName(String name) {
    return "."
        + (name.length() > 100 ? "long" : name)
        + "."
        + MACHINE
        + "-"
        + ProcessHandle.current().pid()
        + "-"
        + Long.toHexString(SERIAL.incrementAndGet())
        + ".part";
  }

  private static String machine() {
    try {
      return Integer.toHexString(
          (new String(Files.readAllBytes(Path.of("/proc/sys/kernel/random/boot_id")), UTF_8)
                  + Files.readSymbolicLink(Path.of("/proc/self/ns/pid")))
              .hashCode());
    } catch (IOException e) {
      return Integer.toHexString(
          Objects.hash(
              System.getenv("COMPUTERNAME"),
              System.getenv("HOSTNAME"),
              System.getProperty("user.home")));
    }
  }

  /** Removes the files that killed runs left in a folder. A batch does so once a minute at most. */
  private static void sweep(Path folder) {
    long now = System.currentTimeMillis();
    if (now - SWEPT.getOrDefault(folder, 0L) < 60_000) {
      return;
    }
    SWEPT.put(folder, now);
    for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
      Matcher part =
          name.endsWith(".part")
              ? Pattern.compile("\\..*\\.(?:(\\p{XDigit}+)-(\\d{1,18})-)?\\p{XDigit}{8,}\\.part")
                  .matcher(name)
              : null;
      if (part != null && part.matches()) {
        File file = folder.resolve(name).toFile();
        if (MACHINE.equals(part.group(1))
            ? hasEnded(Long.parseLong(part.group(2)))
            : now - file.lastModified() > PATIENCE.toMillis()) {
          file.delete();
        }
      }
    }
  }

  /** Removes every file that is still being written, for a program that is being stopped. */
  public static void abandonAll() {
    UNFINISHED.forEach(path -> path.toFile().delete());
  }

  /** Refuses a target that is one of the inputs, under any name. */
  public void requireNotInput(Path target) {
    try {
      for (Path input : Files.exists(target) ? inputs : List.<Path>of()) {
        if (Files.exists(input) && Files.isSameFile(target, input)) {
          throw InputException.at(
              target.toString(),
              0,
              "the output is also an input, which would be lost. Choose another name.");
        }
      }
    } catch (IOException e) {
      throw failure(target, e);
    }
  }

  /** Removes the temporary files that a killed run left for the targets whose names pass a test. */
  public static void removeUnfinished(Path folder, Predicate<String> target) throws IOException {
    Pattern part = Pattern.compile("\\.(.*)\\.[-\\p{XDigit}]+\\.part");
    try (Stream<Path> all = Files.list(folder)) {
      for (Path file : all.toList()) {
        Matcher name = part.matcher(String.valueOf(file.getFileName()));
        if (name.matches() && target.test(name.group(1))) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  /** The error for a file that could not be written. */
  public static InputException failure(Path target, IOException e) {
    String cause =
        e instanceof NoSuchFileException
            ? "its folder does not exist"
            : e instanceof AccessDeniedException
                ? "permission is denied"
                : e instanceof FileSystemException named
                    ? String.valueOf(named.getReason())
                    : String.valueOf(e.getMessage());
    return new InputException(
        target
            + ": it cannot be written ("
            + cause
            + "). Choose a writable folder with enough space.",
        e);
  }

  /** Writes a whole file. */
  public void write(Path target, Body content) {
    try (OutputStream out =
        new BufferedOutputStream(Files.newOutputStream(stage(target)), 1 << 16)) {
      content.to(out);
    } catch (IOException e) {
      throw failure(target, e);
    } catch (UncheckedIOException e) {
      throw failure(target, Objects.requireNonNull(e.getCause()));
    }
  }

  /** Writes a whole text file. */
  public void write(Path target, String text) {
    write(target, out -> out.write(text.getBytes(UTF_8)));
  }

  /** Gives every file its final name. */
  public void commit() {
    staged.forEach(
        (target, temporary) -> {
          try {
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
          } catch (IOException e) {
            throw failure(target, e);
          }
        });
  }

  /** Removes all that was staged, so that a later commit leaves those targets as they were. */
  public void abandon() {
    close();
    staged.clear();
  }

  /** Removes whatever was not committed. */
  @Override
  public void close() {
    for (Path temporary : staged.values()) {
      temporary.toFile().delete();
      UNFINISHED.remove(temporary);
    }
  }

  /**
   * A killed process is still listed until its parent collects it, which in a container may be
   * never.
   */
  private static boolean hasEnded(long pid) {
    try {
      String stat = new String(Files.readAllBytes(Path.of("/proc/" + pid + "/stat")), UTF_8);
      return stat.startsWith(") Z", stat.lastIndexOf(')'));
    } catch (IOException e) {
      return ProcessHandle.of(pid).isEmpty();
    }
  }
}
