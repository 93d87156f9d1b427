/** Specifications and masks, and whether an antenna meets them. */
@NullMarked
package org.nearzone.acceptance;

import org.jspecify.annotations.NullMarked;
