/**
 * From files to sources: the typed options, and the steps that {@link
 * org.nearzone.pipeline.Pipeline} takes in order.
 */
@NullMarked
package org.nearzone.pipeline;

import org.jspecify.annotations.NullMarked;
