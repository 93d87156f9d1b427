/** An antenna on its mount, over the ground. */
@NullMarked
package org.nearzone.site;

import org.jspecify.annotations.NullMarked;
