package org.lenswalk.model;

/**
 * Why the posterior is zero at a point.
 *
 * @param kind      the sort of cause
 * @param component the stage, likelihood, prior or parameter that gave it
 * @param reason    a fixed phrase, under which such points are counted
 * @param detail    the numbers at this point; may be empty
 */
public record Rejection(Kind kind, String component, String reason, String detail) {
    /** The sorts of cause. */
    public enum Kind {
        /** A prior is zero. */
        PRIOR,
        /** A likelihood is zero. */
        EXCLUDED,
        /** A component had no result, or gave NaN: the posterior is cut here without the user having asked. */
        FAILURE
    }

    /** Returns one line for a user. */
    public String message() {
        return component + ": " + reason + (detail.isEmpty() ? "" : " (" + detail + ")");
    }
}
