package org.lenswalk.model;

import org.lenswalk.spi.InputException;

/**
 * Where a user wrote something, so that an error can point at it.
 *
 * @param file the name to show; empty for something that no file holds
 * @param line counted from 1; 0 stands for the whole file
 */
public record Source(String file, int line) {
    /** The place of a default, or of something that a program supplied. */
    public static final Source NONE = new Source("", 0);

    /** Returns a fault at this place. */
    public InputException error(String causeAndCure) {
        return locate(new InputException(causeAndCure));
    }

    /** Returns the fault with this place, unless it has one already. */
    public InputException locate(InputException fault) {
        return file.isEmpty() ? fault : fault.at(file, line);
    }
}
