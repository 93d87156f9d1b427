/** The transmission between two antennas, at any separation. */
@NullMarked
package org.nearzone.coupling;

import org.jspecify.annotations.NullMarked;
