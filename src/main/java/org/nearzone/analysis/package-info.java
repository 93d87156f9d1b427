/**
 * The questions that can be asked of a sweep. Each is one call, which returns one record with its
 * warnings.
 */
@NullMarked
package org.nearzone.analysis;

import org.jspecify.annotations.NullMarked;
