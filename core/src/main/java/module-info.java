/** Monte Carlo estimation for the JVM. Packages under {@code dev.croupier.internal} are no part of the API. */
// The friends are compiled after this module, and Commons Math 3 has no descriptor and will never get one.
@SuppressWarnings({"module", "requires-automatic", "requires-transitive-automatic"})
module dev.croupier {
    // Adapters and RandomStream accept these two libraries' types.
    requires transitive commons.math3;
    requires transitive org.apache.commons.statistics.distribution;
    requires org.apache.commons.numbers.core;
    requires org.apache.commons.numbers.gamma;
    requires static jdk.incubator.vector;
    requires static org.jspecify;

    exports dev.croupier;
    exports dev.croupier.distribution;
    exports dev.croupier.engine;
    exports dev.croupier.function;
    exports dev.croupier.method;
    exports dev.croupier.random;
    exports dev.croupier.result;
    exports dev.croupier.sampler;
    exports dev.croupier.sequence;

    // Just what the other modules use; .ci/consumers checks the list.
    exports dev.croupier.internal to
            dev.croupier.dsl,
            dev.croupier.spark;
    exports dev.croupier.internal.execution to
            dev.croupier.spark;
    exports dev.croupier.internal.kernel to
            dev.croupier.dsl;
    exports dev.croupier.internal.problem to
            dev.croupier.spark;
    exports dev.croupier.internal.report to
            dev.croupier.dsl;
    exports dev.croupier.internal.run to
            dev.croupier.dsl,
            dev.croupier.spark;
    exports dev.croupier.internal.stopping to
            dev.croupier.dsl;
    exports dev.croupier.internal.text to
            dev.croupier.dsl;
}
