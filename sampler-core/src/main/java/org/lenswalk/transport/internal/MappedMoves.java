package org.lenswalk.transport.internal;

import org.apache.commons.rng.UniformRandomProvider;
import org.lenswalk.mcmc.internal.FastSlowKernel;
import org.lenswalk.mcmc.internal.Proposal;
import org.lenswalk.transport.internal.MappedStudent.Trial;

/**
 * A mixture of Metropolis proposals for a posterior whose shape has been learned, as plain data. The kind of each move
 * is drawn afresh, so any run of them is reversible.
 *
 * @param proposal   has the posterior's covariance
 * @param step       of the Crank-Nicolson moves; at 1 they are independent draws
 * @param localShare the fraction of moves that are small, and so still work where the map is wrong
 * @param patches    join the map in the independent draws
 */
public record MappedMoves(TransportMap map, Proposal proposal, double step, double localShare, Patches patches) {
    /** When draws cannot be independent, an accepted mirror image at least makes a chain forget its side of the mean. */
    private static final double MIRROR_SHARE = 0.05;

    /** Of the local moves, these are short Crank-Nicolson ones, and the rest follow a direction of the covariance. */
    private static final double SHORT_SHARE = 0.75;

    /** If the long moves are too short to be independent draws, this share of them still are, so as to reach the patches. */
    private static final double PATCHED_SHARE = 0.4;

    /** What a move does. */
    enum Kind {
        CRANK_NICOLSON,
        SHORT,
        MIRROR,
        DIRECTION
    }

    /** A proposal. Its direction means something only if that is its kind. */
    record Move(Kind kind, int direction, Trial trial) {}

    /** Makes the moves of a map that has no patches. */
    public MappedMoves(TransportMap map, Proposal proposal, double step, double localShare) {
        this(map, proposal, step, localShare, Patches.NONE);
    }

    MappedMoves with(Patches found) {
        return new MappedMoves(map, proposal, step, localShare, found);
    }

    /** Draws the next proposal from a point. */
    public Trial propose(double[] from, UniformRandomProvider random) {
        return next(from, random).trial();
    }

    /** Draws a long or a short move that leaves the map's first {@code held} parameters as they are. */
    Trial proposeHolding(double[] from, int held, UniformRandomProvider random) {
        double size = random.nextDouble() < localShare ? shortStep(random) : step;
        return student().crankNicolson(from, held, size, random);
    }

    Move next(double[] from, UniformRandomProvider random) {
        MappedStudent student = student();
        double choice = random.nextDouble();
        if (choice < localShare * SHORT_SHARE) {
            return new Move(Kind.SHORT, 0, student.crankNicolson(from, 0, shortStep(random), random));
        }
        if (choice < localShare) {
            int direction = random.nextInt(from.length);
            double length = Proposal.length(random);
            double[] point = random.nextDouble() < FastSlowKernel.WARM_UP_LONE_SHARE
                    ? proposal.movedAlone(from, direction, length)
                    : proposal.moved(from, direction, length);
            return new Move(Kind.DIRECTION, direction, new Trial(map.periods().wrapped(point), 0));
        }
        if (!patches.all().isEmpty() && (step >= 1 || random.nextDouble() < PATCHED_SHARE)) {
            return new Move(Kind.CRANK_NICOLSON, 0, patches.draw(student, from, random));
        }
        return step < 1 && choice > 1 - MIRROR_SHARE
                ? new Move(Kind.MIRROR, 0, student.mirror(from))
                : new Move(Kind.CRANK_NICOLSON, 0, student.crankNicolson(from, 0, step, random));
    }

    /** Its tails are heavier than a Gaussian's, and cost a Gaussian posterior about a tenth of the acceptance. */
    MappedStudent student() {
        return new MappedStudent(map, 15 + 2.0 * map.centre().length);
    }

    private double shortStep(UniformRandomProvider random) {
        return (0.2 + 0.4 * random.nextDouble()) * step;
    }
}
