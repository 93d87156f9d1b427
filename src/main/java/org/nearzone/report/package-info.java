/** Internal: plots and HTML reports. */
@NullMarked
package org.nearzone.report;

import org.jspecify.annotations.NullMarked;
