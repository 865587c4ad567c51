package org.lenswalk.boltzmann.internal.lanes;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The row operations on the Vector API. No vector is passed to a method of ours: if that call were not inlined, the
 * vector would be boxed.
 */
final class VectorLaneKernel implements LaneKernel {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();

    @Override
    public void sum(double[] r, int out, double a, int x, double b, int y, double c, int z) {
        for (int i = 0; i < WIDTH; i += LANES) {
            DoubleVector total = DoubleVector.fromArray(S, r, x + i).mul(a);
            total = DoubleVector.fromArray(S, r, y + i).fma(DoubleVector.broadcast(S, b), total);
            DoubleVector.fromArray(S, r, z + i)
                    .fma(DoubleVector.broadcast(S, c), total)
                    .intoArray(r, out + i);
        }
    }

    @Override
    public void product(double[] r, int out, int m, double a, int x, double b, int y, double c, int z) {
        for (int i = 0; i < WIDTH; i += LANES) {
            DoubleVector inner = DoubleVector.fromArray(S, r, x + i).mul(a);
            inner = DoubleVector.fromArray(S, r, y + i).fma(DoubleVector.broadcast(S, b), inner);
            inner.fma(
                            DoubleVector.fromArray(S, r, m + i),
                            DoubleVector.fromArray(S, r, z + i).mul(c))
                    .intoArray(r, out + i);
        }
    }

    @Override
    public void capped(double[] r, int out, double a, int x, double cap) {
        for (int i = 0; i < WIDTH; i += LANES) {
            DoubleVector.fromArray(S, r, x + i).mul(a).min(cap).intoArray(r, out + i);
        }
    }

    @Override
    public void advance(double[] r, int from, int to, int rates, Stage stage) {
        DoubleVector keep = DoubleVector.broadcast(S, stage.keep);
        DoubleVector weight = DoubleVector.broadcast(S, stage.weight);
        int carries = stage.carries;
        for (int at = from; at < to; at += LANES) {
            DoubleVector carry =
                    DoubleVector.fromArray(S, r, at + carries).fma(keep, DoubleVector.fromArray(S, r, at + rates));
            carry.intoArray(r, at + carries);
            carry.fma(weight, DoubleVector.fromArray(S, r, at)).intoArray(r, at);
        }
    }

    @Override
    public void stream(double[] r, Ladder ladder, int speed, double damping, double closure, Stage stage) {
        DoubleVector keep = DoubleVector.broadcast(S, stage.keep);
        DoubleVector weight = DoubleVector.broadcast(S, stage.weight);
        DoubleVector decay = DoubleVector.broadcast(S, -damping);
        int carries = stage.carries;
        int lmin = ladder.lmin();
        int lmax = ladder.lmax();
        for (int i = 0; i < WIDTH; i += LANES) {
            int at = ladder.row(lmin) + i;
            DoubleVector k = DoubleVector.fromArray(S, r, speed + i);
            DoubleVector below = DoubleVector.fromArray(S, r, lmin == 0 ? Rows.ZERO : at - WIDTH);
            DoubleVector here = DoubleVector.fromArray(S, r, at);
            for (int l = lmin; l < lmax; l++, at += WIDTH) {
                DoubleVector above = DoubleVector.fromArray(S, r, at + WIDTH);
                DoubleVector flow = below.add(above).mul(Ladder.FROM_BELOW[l]).sub(above);
                DoubleVector carry = flow.fma(k, here.fma(decay, DoubleVector.fromArray(S, r, ladder.forcing(l) + i)));
                carry = DoubleVector.fromArray(S, r, at + carries).fma(keep, carry);
                carry.intoArray(r, at + carries);
                carry.fma(weight, here).intoArray(r, at);
                below = here;
                here = above;
            }
            DoubleVector carry = DoubleVector.fromArray(S, r, at + carries)
                    .fma(
                            keep,
                            below.fma(
                                    k,
                                    here.mul(decay.sub(
                                            k.mul(ladder.absorbs() ? 1.0 : 0.0).max(closure)))));
            carry.intoArray(r, at + carries);
            carry.fma(weight, here).intoArray(r, at);
        }
    }
}
