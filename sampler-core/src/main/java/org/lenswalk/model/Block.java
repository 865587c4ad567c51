package org.lenswalk.model;

import java.util.List;

/**
 * Sampled parameters whose change makes the same components run again.
 *
 * @param parameters their names
 * @param components the names of those components, costliest first
 * @param costMs     the nominal time of a move of this block together with all faster ones
 */
public record Block(List<String> parameters, List<String> components, double costMs) {
    public Block {
        parameters = List.copyOf(parameters);
        components = List.copyOf(components);
    }
}
