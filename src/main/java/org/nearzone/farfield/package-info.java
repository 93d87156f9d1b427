/** Far-field patterns, their figures, and the field in the aperture. */
@NullMarked
package org.nearzone.farfield;

import org.jspecify.annotations.NullMarked;
