package org.lenswalk.spectrumfile.entry;

import org.lenswalk.spi.DataFile;

/** A data file with no folder around it. */
public record FileInMemory(String path, byte[] bytes) implements DataFile {
    @Override
    public DataFile child(String relative) {
        throw new UnsupportedOperationException();
    }

    @Override
    public DataFile sibling(String relative) {
        throw new UnsupportedOperationException();
    }
}
