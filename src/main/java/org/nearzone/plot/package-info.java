/** Internal: figures, and the canvases that they are drawn on. */
@NullMarked
package org.nearzone.plot;

import org.jspecify.annotations.NullMarked;
