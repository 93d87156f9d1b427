/** Agreement with measurements, alignment and diagnosis. */
@NullMarked
package org.nearzone.compare;

import org.jspecify.annotations.NullMarked;
