package org.nearzone.pipeline;

import java.util.List;

/**
 * One correction or check in the {@link Pipeline}. A step that is not asked for changes nothing.
 */
interface Step {
  /** The sweep after this step, with what the step did in each frequency's log. */
  List<ScanState> apply(List<ScanState> sweep);
}
