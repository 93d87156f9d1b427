/** Internal: one class for each command. Flags come in and calls go out. */
@NullMarked
package org.nearzone.cli;

import org.jspecify.annotations.NullMarked;
