package org.nearzone.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.nearzone.field.InputException;
import org.nearzone.field.SizeLimits;
import org.nearzone.field.Text;

/** A text file's lines, in any common encoding and with any line ending. Indices count from 0. */
public final class Lines {
  public final String file;
  public final byte[] bytes;
  private int[] starts = new int[1024];
  private int count;

  public Lines(String file, byte[] raw) {
    this.file = file;
    bytes = narrow(raw);
    int start = bytes.length >= 3 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB ? 3 : 0;
    while (start < bytes.length) {
      int end = endOfLine(bytes, start);
      if (end - start > SizeLimits.LINE) {
        throw error(
            count,
            "the line is longer than the limit of 1 MB. Save the file with one sample on each"
                + " line.");
      }
      if (end < bytes.length && bytes[end] == 0) {
        throw error(
            count,
            "it holds binary data, and is in no format that Nearzone knows. See docs/formats.md, or"
                + " export it again if it is damaged.");
      }
      if (count + 2 > starts.length) {
        SizeLimits.requireMemory(16.0 * starts.length, file);
        starts = Arrays.copyOf(starts, 2 * starts.length);
      }
      starts[count++] = start;
      start =
          end + 1 < bytes.length && bytes[end] == '\r' && bytes[end + 1] == '\n'
              ? end + 2
              : end + 1;
    }
    starts[count] = bytes.length;
  }

  private static int endOfLine(byte[] b, int from) {
    int i = from;
    while (i < b.length && (b[i] > '\r' || (b[i] != '\n' && b[i] != '\r' && b[i] != 0))) {
      i++;
    }
    return i;
  }

  /** UTF-16, with a mark or without, becomes UTF-8. */
  public static byte[] narrow(byte[] b) {
    if (b.length < 4) {
      return b;
    }
    boolean little =
        (b[0] == -1 && b[1] == -2) || (b[0] != 0 && b[1] == 0 && b[2] != 0 && b[3] == 0);
    boolean big = (b[0] == -2 && b[1] == -1) || (b[0] == 0 && b[1] != 0 && b[2] == 0 && b[3] != 0);
    return little || big
        ? new String(b, little ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE)
            .getBytes(UTF_8)
        : b;
  }

  public int count() {
    return count;
  }

  public int start(int line) {
    return starts[line];
  }

  public int end(int line) {
    int end = starts[line + 1];
    while (end > starts[line] && (bytes[end - 1] == '\n' || bytes[end - 1] == '\r')) {
      end--;
    }
    return end;
  }

  /** Whether the file stops in the middle of this line. */
  public boolean isUnfinished(int line) {
    return line == count - 1 && end(line) == bytes.length && bytes[bytes.length - 1] > ' ';
  }

  /** A line without the space round it; past the end of the file it is refused. */
  public String text(int line) {
    if (line >= count) {
      throw error(
          count - 1, "the file ends before its data does: it was cut short. Export it again.");
    }
    return decode(start(line), end(line)).strip();
  }

  public String lower(int line) {
    return text(line).toLowerCase(Locale.ROOT);
  }

  public String decode(int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    return (text.indexOf('\uFFFD') < 0 ? text : new String(bytes, from, to - from, ISO_8859_1))
        .replace('\u00A0', ' ')
        .replace('\u202F', ' ')
        .replace('\u2009', ' ');
  }

  /** The first of some lines that holds a lower-case phrase, or −1. */
  public int find(String phrase, int from, int to) {
    for (int i = from; i < Math.min(to, count); i++) {
      if (lower(i).contains(phrase)) {
        return i;
      }
    }
    return -1;
  }

  /** The first lines that are not blank, up to a line, as a record of where the data came from. */
  public List<String> header(int before) {
    List<String> header = new ArrayList<>();
    for (int i = 0; i < Math.min(before, count) && header.size() < 60; i++) {
      String line = Text.printable(text(i));
      if (!line.isEmpty()) {
        header.add(line.length() > 160 ? line.substring(0, 157) + "..." : line);
      }
    }
    return header;
  }

  public InputException error(int line, String message) {
    return InputException.at(file, line + 1, message);
  }
}
