/** Internal: files of named arrays. */
@NullMarked
package org.nearzone.format.array;

import org.jspecify.annotations.NullMarked;
