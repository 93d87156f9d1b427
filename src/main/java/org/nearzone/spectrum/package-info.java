/** The plane-wave spectrum b(K) of a scan or pattern, its calibration and probe correction. */
@NullMarked
package org.nearzone.spectrum;

import org.jspecify.annotations.NullMarked;
