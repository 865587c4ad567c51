package org.lenswalk.model;

/** A component broke, as opposed to rejecting a point. The message names the component and the point. */
public final class ComponentException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Wraps what a component threw. */
    public ComponentException(String message, Throwable cause) {
        super(message, cause);
    }
}
