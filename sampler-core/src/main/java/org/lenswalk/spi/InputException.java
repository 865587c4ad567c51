package org.lenswalk.spi;

/** Bad input from a user. The message names the place, the cause and the cure, and is all that they see. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean located;

    /** For a fault whose place the thrower does not know; the caller that knows it adds it with {@link #at}. */
    public InputException(String causeAndCure) {
        super(causeAndCure);
        located = false;
    }

    /** For a fault in a file. Lines count from 1; 0 stands for the whole file. */
    public InputException(String file, int line, String causeAndCure) {
        super(file + (line > 0 ? ":" + line : "") + ": " + causeAndCure);
        located = true;
    }

    /** Returns this fault with a place, unless it has one already. */
    public InputException at(String file, int line) {
        return located ? this : new InputException(file, line, String.valueOf(getMessage()));
    }
}
