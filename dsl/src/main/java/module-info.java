/** Kotlin builders, flows, progress and plots for Croupier. */
// The two plotting libraries have no descriptors.
@SuppressWarnings("requires-automatic")
module dev.croupier.dsl {
    requires transitive dev.croupier;
    requires transitive kotlin.stdlib;
    requires transitive kotlinx.coroutines.core;
    requires transitive java.desktop;
    requires org.apache.xmlgraphics.batik.svggen;
    requires org.knowm.xchart;

    exports dev.croupier.dsl;
}
