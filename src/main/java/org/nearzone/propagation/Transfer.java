package org.nearzone.propagation;

/** What multiplies each plane wave on its way to one range. It is even in kx and in ky. */
interface Transfer {
  /** How many factors of row n ≥ 0, up to an index, are not zero. It never grows with n. */
  int count(int n, int most);

  /** Fills row n ≥ 0, and says how many of its factors are not zero. */
  int row(int n, Factors out);

  static Transfer of(Step step, Period period, ErrorModel model) {
    return step.kind() == Step.Kind.KERNEL
        ? new KernelTransfer(step, period, model)
        : new DiamondTransfer(step, period, model.k);
  }
}
