package org.nearzone.propagation;

import org.nearzone.field.Axis;

/**
 * A grid of points at one range.
 *
 * <pre>{@code
 * Sheet sheet = new Sheet(source.x(), source.y(), 1.0);
 * }</pre>
 *
 * @param x the columns, m
 * @param y the rows, m
 * @param z the range from the aperture, m
 */
public record Sheet(Axis x, Axis y, double z) {}
