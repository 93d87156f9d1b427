/** Values in SI units, with time factor exp(+jωt), and the error that bad input raises. */
@NullMarked
package org.nearzone.field;

import org.jspecify.annotations.NullMarked;
