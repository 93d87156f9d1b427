package org.nearzone.propagation;

/** What multiplies each plane wave on its way to one range. It is even in kx and in ky. */
interface TransferFunction {
  /** How many factors of row n ≥ 0, up to an index, are not zero. It never grows with n. */
  int count(int n, int most);

  /** Fills row n ≥ 0, and says how many of its factors are not zero. */
  int row(int n, TransferRow out);

  static TransferFunction of(RangeWindow window, FftGroup group, WindowDesign design) {
    return window.kind() == RangeWindow.Kind.KERNEL
        ? new KernelTransfer(window, group, design)
        : new DiamondWindow(window, group, design.k);
  }
}
