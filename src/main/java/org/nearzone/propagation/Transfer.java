package org.nearzone.propagation;

/** What multiplies each plane wave on its way to one range. It is even in kx and in ky. */
interface Transfer {
  /** Fills row n ≥ 0, and says how many of its factors are not zero. */
  int row(int n, Factors out);

  static Transfer of(Step step, Band band, Planner planner, KernelTransfer.Shared shared) {
    return step.kind() == Step.Kind.KERNEL
        ? new KernelTransfer(step, band, planner, shared)
        : new DiamondTransfer(step, band, planner.k);
  }
}
