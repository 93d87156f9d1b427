package org.nearzone.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.nearzone.field.InputException;
import org.nearzone.field.SizeLimits;

/** An input file or folder, and its fingerprint. */
public final class Input {
  private final Path path;
  private final FutureTask<String> digest;

  /** The file at a path. Nothing is read yet. */
  public Input(Path path) {
    this.path = path;
    digest = new FutureTask<>(this::hash);
  }

  /** Where it is. */
  public Path path() {
    return path;
  }

  /** The name that the user gave. */
  public String name() {
    return path.toString();
  }

  /** Starts on the fingerprint of a large file, so that it is ready once the file is parsed. */
  void hashInBackground() {
    long size = path.toFile().length();
    if (size > 1 << 20 && size <= SizeLimits.FILE) {
      Thread thread = new Thread(digest, "nearzone-hash");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** The SHA-256 of the file, or of a folder's names and files in order. */
  public String sha256() {
    digest.run();
    try {
      return digest.get();
    } catch (ExecutionException e) {
      throw new InputException(
          name() + ": it cannot be read. Check the path and its permissions.", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }

  private String hash() throws IOException, NoSuchAlgorithmException {
    MessageDigest sum = MessageDigest.getInstance("SHA-256");
    boolean folder = Files.isDirectory(path);
    byte[] block = new byte[1 << 16];
    for (Path file : folder ? members() : List.of(path)) {
      if (!Files.isRegularFile(file)) {
        throw new IOException("not a regular file");
      }
      sum.update((folder ? String.valueOf(file.getFileName()) : "").getBytes(UTF_8));
      try (InputStream in = Files.newInputStream(file)) {
        for (int n = in.read(block); n > 0; n = in.read(block)) {
          sum.update(block, 0, n);
        }
      }
    }
    return HexFormat.of().formatHex(sum.digest());
  }

  /** The files in a folder, by name. */
  public List<Path> members() throws IOException {
    try (Stream<Path> all = Files.list(path)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  /** The file's bytes, unpacked if it is gzipped. */
  public byte[] bytes() throws IOException {
    if (!Files.isRegularFile(path)) {
      throw InputException.at(
          name(),
          0,
          Files.exists(path)
              ? "it is not a regular file. Give the path of a saved file."
              : "there is no such file. Check the path.");
    }
    requireSize(Files.size(path), name());
    byte[] raw = Files.readAllBytes(path);
    if (raw.length < 2 || raw[0] != 0x1f || raw[1] != (byte) 0x8b) {
      return raw;
    }
    long size;
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(raw), 1 << 16)) {
      size = measure(in, 0, name());
    }
    byte[] unpacked = new byte[(int) size];
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(raw), 1 << 16)) {
      in.readNBytes(unpacked, 0, unpacked.length);
    }
    return unpacked;
  }

  /** Adds a stream's length to a total, storing nothing, and refuses it once past the limits. */
  public static long measure(InputStream in, long already, String file) throws IOException {
    byte[] block = new byte[1 << 16];
    long size = already;
    for (int n = in.read(block); n > 0; n = in.read(block)) {
      size += n;
      if (size > SizeLimits.FILE) {
        break;
      }
    }
    // The whole is counted first, so that a refusal can give its true size.
    requireSize(size, file);
    return size;
  }

  public static void requireSize(long bytes, String file) {
    if (bytes > SizeLimits.FILE) {
      throw InputException.at(
          file, 0, "it is larger than the limit of 2 GB, unpacked. Split it by frequency.");
    }
    SizeLimits.requireMemory(2.0 * bytes, file);
  }

  /** The entries of a zip archive, by name. */
  public Map<String, byte[]> entries(boolean keep) throws IOException {
    Map<String, byte[]> entries = new TreeMap<>();
    try (ZipFile zip = new ZipFile(path.toFile())) {
      long total = 0;
      for (ZipEntry entry : Collections.list(zip.entries())) {
        CRC32 check = new CRC32();
        try (InputStream in =
            new java.util.zip.CheckedInputStream(zip.getInputStream(entry), check)) {
          total = measure(in, total, name());
        }
        if (check.getValue() != entry.getCrc()) {
          throw new IOException("an entry fails its checksum");
        }
        try (InputStream in = zip.getInputStream(entry)) {
          entries.put(entry.getName(), keep ? in.readAllBytes() : new byte[0]);
        }
      }
    }
    return entries;
  }
}
