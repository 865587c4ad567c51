package org.lenswalk.model;

/**
 * The value given for an option.
 *
 * @param value  a Boolean, Number or String, or a List or Map of those
 * @param source where it was written
 */
public record Setting(Object value, Source source) {}
