package org.nearzone.hazard;

import org.nearzone.field.Place;

/**
 * A place and the power density there.
 *
 * <pre>{@code
 * Spot highest = assessment.peak();
 * double range = highest.place().z();
 * }</pre>
 *
 * @param place where
 * @param density W/m², as the clause counts it
 */
public record Spot(Place place, double density) {}
