/**
 * Other ways to the same field, for the cases in which they are cheaper than the diamond window and
 * the collapse. Each states its own cost. None is needed to follow the main method.
 */
@NullMarked
package org.nearzone.propagation.alternative;

import org.jspecify.annotations.NullMarked;
