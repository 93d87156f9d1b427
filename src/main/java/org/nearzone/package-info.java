/** Nearzone's library entry point: see {@link org.nearzone.Nearzone}. */
@NullMarked
package org.nearzone;

import org.jspecify.annotations.NullMarked;
