package org.lenswalk.spi;

/** Compares products with data. Found through {@link java.util.ServiceLoader}. */
public interface Likelihood extends Plugin {
    /**
     * Loads the data, once a run.
     *
     * @throws InputException if the options or the data are unusable
     */
    Term term(Setup setup);
}
