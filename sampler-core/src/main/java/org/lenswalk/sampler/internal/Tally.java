package org.lenswalk.sampler.internal;

import java.util.Arrays;
import org.lenswalk.sampler.Progress;

/** Moves proposed and accepted, by direction. */
record Tally(long[] proposed, long[] accepted) {
    static Tally none(int directions) {
        return new Tally(new long[directions], new long[directions]);
    }

    Tally plus(Tally other) {
        return new Tally(sum(proposed, other.proposed), sum(accepted, other.accepted));
    }

    long fewestAccepted() {
        return Arrays.stream(accepted).min().orElseThrow();
    }

    Progress.BlockMoves of(Schedule.Group group) {
        int end = group.first() + group.size();
        return new Progress.BlockMoves(
                group.parameters(),
                group.movesPerStep(),
                Arrays.stream(proposed, group.first(), end).sum(),
                Arrays.stream(accepted, group.first(), end).sum());
    }

    private static long[] sum(long[] first, long[] second) {
        long[] sum = new long[first.length];
        Arrays.setAll(sum, i -> first[i] + second[i]);
        return sum;
    }
}
