/** The planning of a scan, before it is made. */
@NullMarked
package org.nearzone.plan;

import org.jspecify.annotations.NullMarked;
