package org.nearzone.view;

import java.util.List;
import org.nearzone.pipeline.Monitor;
import org.nearzone.report.ResultView;

/** The commands, as the workbench uses them. So a screen and its command line cannot differ. */
public interface Commands {
  /** A command's result, with its warnings. */
  record Shown(ResultView view, List<String> warnings) {}

  /** The flags of a command that a page may give. */
  List<Flag> flags(String command);

  /** The result of a command line, without any of its files. Recent work is used again. */
  Shown show(List<String> words, Monitor monitor);

  /** Runs a command line afresh, and writes its files. */
  void write(List<String> words, Monitor monitor);
}
