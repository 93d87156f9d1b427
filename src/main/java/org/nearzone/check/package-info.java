/** Checks of a file's physics, which every scan and pattern passes whatever its format. */
@NullMarked
package org.nearzone.check;

import org.jspecify.annotations.NullMarked;
