package org.nearzone.pipeline;

import java.util.List;

/** What a library call returns: figures, with the warnings that go with them. */
public interface Result {
  /**
   * Internal: the files that it came from, and its warnings.
   *
   * @hidden
   */
  Provenance provenance();

  /**
   * What the user should know before relying on the figures. It includes the warnings of every
   * earlier step, such as reading the file.
   *
   * @return whole sentences, each once, in the order that they arose
   */
  default List<String> warnings() {
    return provenance().warnings();
  }
}
