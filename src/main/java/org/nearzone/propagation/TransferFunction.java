package org.nearzone.propagation;

import java.util.List;

/** What multiplies each plane wave on its way to one range. It is even in kx and in ky. */
interface TransferFunction {
  /** How many factors of row n ≥ 0, up to an index, are not zero. It never grows with n. */
  int count(int n, int most);

  /** Fills row n ≥ 0, and says how many of its factors are not zero. */
  int row(int n, TransferRow out);

  /** The most factors that any of some functions has on row n, or on a later one. */
  static int longest(List<TransferFunction> transfers, int n, int most) {
    int longest = 0;
    for (TransferFunction transfer : transfers) {
      longest = Math.max(longest, transfer.count(n, most));
    }
    return longest;
  }

  static TransferFunction of(RangeWindow window, FftGroup group, WindowDesign design) {
    return window.kind() == RangeWindow.Kind.KERNEL
        ? new KernelTransfer(window, group, design)
        : new DiamondWindow(window, group, design);
  }
}
