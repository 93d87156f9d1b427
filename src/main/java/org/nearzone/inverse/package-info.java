/** Internal: unknowns from samples. */
@NullMarked
package org.nearzone.inverse;

import org.jspecify.annotations.NullMarked;
