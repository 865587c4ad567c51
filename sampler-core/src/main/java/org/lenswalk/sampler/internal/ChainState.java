package org.lenswalk.sampler.internal;

/**
 * One chain between rounds, as plain data. Its products are left out, since evaluating the point restores them exactly.
 *
 * @param stream        see {@link Streams}
 * @param pendingWeight steps spent at the point that no row holds yet
 */
record ChainState(String stream, double[] point, long pendingWeight, Summary summary) {
    /**
     * All that the other chains' side of a run ever learns about this chain.
     *
     * @param trace     the steps since warm-up ended or, during it, since the proposal last changed
     * @param tally     the moves of those steps
     * @param ledger    all evaluations since the start
     * @param idleSteps steps since a slow parameter last changed
     */
    record Summary(Trace trace, Tally tally, Ledger ledger, long idleSteps) {
        static Summary opening(int columns, int directions, Ledger ledger) {
            return new Summary(Trace.empty(columns), Tally.none(directions), ledger, 0);
        }
    }
}
