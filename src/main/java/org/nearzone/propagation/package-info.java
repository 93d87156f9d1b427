/** From a spectrum to fields: the plan, the diamond window and the collapse. */
@NullMarked
package org.nearzone.propagation;

import org.jspecify.annotations.NullMarked;
