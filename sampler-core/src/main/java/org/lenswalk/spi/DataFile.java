package org.lenswalk.spi;

/** A file or folder of data. Reading through it lets the run record the hash of all that it used. */
public interface DataFile {
    /** Returns the path to show in messages. */
    String path();

    /** Returns an entry of this folder. */
    DataFile child(String relative);

    /** Returns an entry of the folder that holds this file. */
    DataFile sibling(String relative);

    /**
     * Returns the content.
     *
     * @throws InputException if the file is missing, unreadable or too large
     */
    byte[] bytes();
}
