/** Exposure limits, the search for where they are passed, and the verdict. */
@NullMarked
package org.nearzone.hazard;

import org.jspecify.annotations.NullMarked;
