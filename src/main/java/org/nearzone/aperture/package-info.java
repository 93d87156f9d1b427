/** Internal: model antennas, their spectra and their figures. */
@NullMarked
package org.nearzone.aperture;

import org.jspecify.annotations.NullMarked;
