package org.lenswalk.boltzmann.internal;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Shares independent jobs among at most {@code threads} threads. With one, the caller's thread does them all. */
public record Workers(int threads) {
    /** Runs the jobs {@code 0..count-1}. Each thread makes its own worker, which may hold scratch memory. */
    public void run(int count, Supplier<IntConsumer> newWorker) {
        AtomicInteger next = new AtomicInteger();
        IntStream crew = IntStream.range(0, Math.min(threads, count));
        (threads > 1 ? crew.parallel() : crew).forEach(member -> {
            IntConsumer worker = newWorker.get();
            for (int job = next.getAndIncrement(); job < count; job = next.getAndIncrement()) {
                worker.accept(job);
            }
        });
    }
}
