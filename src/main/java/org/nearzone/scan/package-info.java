/** A scan's checks, its repair and its error budget. */
@NullMarked
package org.nearzone.scan;

import org.jspecify.annotations.NullMarked;
