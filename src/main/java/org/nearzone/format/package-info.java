/** Internal: one reader or writer for each file format. */
@NullMarked
package org.nearzone.format;

import org.jspecify.annotations.NullMarked;
