/** Internal: tables of text, as labs save them. */
@NullMarked
package org.nearzone.format.text;

import org.jspecify.annotations.NullMarked;
