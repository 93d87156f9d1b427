/** Internal: transforms, special functions, quadrature and threads, free of physics. */
@NullMarked
package org.nearzone.numeric;

import org.jspecify.annotations.NullMarked;
