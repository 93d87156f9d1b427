/** Internal: comparison, pattern figures, hazard zones, uncertainty and scan repair. */
@NullMarked
package org.nearzone.analysis;

import org.jspecify.annotations.NullMarked;
