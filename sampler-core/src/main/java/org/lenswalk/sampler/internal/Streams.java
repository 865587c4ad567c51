package org.lenswalk.sampler.internal;

import java.util.HexFormat;
import java.util.List;
import org.apache.commons.rng.JumpableUniformRandomProvider;
import org.apache.commons.rng.RestorableUniformRandomProvider;
import org.apache.commons.rng.core.RandomProviderDefaultState;
import org.apache.commons.rng.simple.RandomSource;

/** The chains' random streams, which rest between rounds as hexadecimal text. */
final class Streams {
    private static final RandomSource SOURCE = RandomSource.XO_SHI_RO_256_PP;

    private Streams() {}

    /** Returns streams that are 2^128 draws apart. A chain's stream does not depend on how many follow it. */
    static List<String> fromSeed(long seed, int chains) {
        return ((JumpableUniformRandomProvider) SOURCE.create(seed))
                .jumps(chains)
                .map(stream -> save((RestorableUniformRandomProvider) stream))
                .toList();
    }

    static RestorableUniformRandomProvider restore(String state) {
        RestorableUniformRandomProvider stream = SOURCE.create(0L);
        stream.restoreState(new RandomProviderDefaultState(HexFormat.of().parseHex(state)));
        return stream;
    }

    static String save(RestorableUniformRandomProvider stream) {
        return HexFormat.of().formatHex(((RandomProviderDefaultState) stream.saveState()).getState());
    }
}
