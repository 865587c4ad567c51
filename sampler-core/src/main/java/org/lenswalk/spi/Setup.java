package org.lenswalk.spi;

/** What a plugin is told before a run starts. */
public interface Setup {
    /** Returns the checked value of one of the plugin's options, or its default. */
    <T> T get(Option<T> option);

    /** Tells whether the run samples, fixes or computes this parameter: H0 or theta_MC_100, for example. */
    boolean isGiven(Parameter parameter);

    /** Returns the number of threads that one call may use. It is 1 while chains run. */
    int threads();

    /** Returns a public data set's folder, such as {@code planck-2018-lensing}. */
    DataFile dataSet(String folder);

    /** Returns a file that an option names; a relative path starts at the run file's folder. */
    DataFile file(String path);
}
