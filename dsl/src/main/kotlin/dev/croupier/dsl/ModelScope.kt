package dev.croupier.dsl

import dev.croupier.ArrayVariable
import dev.croupier.ModelBuilder
import dev.croupier.Variable
import dev.croupier.distribution.ContinuousDistribution
import dev.croupier.distribution.DiscreteDistribution
import dev.croupier.distribution.Distribution
import dev.croupier.distribution.MultivariateDistribution
import java.util.function.BooleanSupplier
import java.util.function.DoubleSupplier
import java.util.function.IntFunction
import java.util.function.Supplier
import kotlin.reflect.KProperty

/** A prior that depends on earlier variables; see [ModelScope.given]. */
public class Given<out D : Distribution> internal constructor(
    internal val prior: Supplier<out D>,
)

/** What a [model] block declares with. A variable has a value only inside the lambdas. */
@CroupierDsl
public class ModelScope internal constructor(
    private val builder: ModelBuilder,
) {
    /** Declares `val x by normal(0.0, 1.0)`. */
    public operator fun ContinuousDistribution.provideDelegate(owner: Any?, property: KProperty<*>): Variable =
        builder.variable(property.name, this)

    /** Declares `val k by poisson(3.0)`, which reads as a Double. */
    public operator fun DiscreteDistribution.provideDelegate(owner: Any?, property: KProperty<*>): Variable =
        builder.variable(property.name, this)

    /** Declares `val z by normal(0.0, 1.0).repeated(8)`, which reads as a DoubleArray. */
    public operator fun MultivariateDistribution.provideDelegate(owner: Any?, property: KProperty<*>): ArrayVariable =
        builder.array(property.name, this)

    /** Declares `val theta by given { normal(mu, tau) }`. */
    @JvmName("provideContinuous")
    public operator fun Given<ContinuousDistribution>.provideDelegate(owner: Any?, property: KProperty<*>): Variable =
        builder.given(property.name, prior)

    /** Declares `val k by given { poisson(rate) }`. */
    @JvmName("provideDiscrete")
    public operator fun Given<DiscreteDistribution>.provideDelegate(owner: Any?, property: KProperty<*>): Variable =
        builder.given(property.name, prior)

    /** Declares `val theta by given { normal(mu, tau).repeated(8) }`. */
    @JvmName("provideArray")
    public operator fun Given<MultivariateDistribution>.provideDelegate(
        owner: Any?,
        property: KProperty<*>,
    ): ArrayVariable = builder.arrayGiven(property.name, prior)

    /** A prior that depends on earlier variables. It must be of the same kind and dimension whatever their values. */
    public fun <D : Distribution> given(prior: Supplier<D>): Given<D> = Given(prior)

    /** Adds a term to the log likelihood. Minus infinity rules a point out, and later terms are then not called. */
    public fun logLikelihood(term: DoubleSupplier): Unit = builder.logLikelihood(term)

    /** Data, each independent given the variables: `observe(y) { i -> normal(a + b * x[i], sigma) }`. */
    public fun observe(data: DoubleArray, distribution: IntFunction<ContinuousDistribution>): Unit =
        builder.observe(data, distribution)

    /** Counts, each independent given the variables: `observe(counts) { poisson(rate) }`. */
    public fun observe(data: LongArray, distribution: IntFunction<DiscreteDistribution>): Unit =
        builder.observe(data, distribution)

    /** Counts, each independent given the variables. */
    public fun observe(data: IntArray, distribution: IntFunction<DiscreteDistribution>): Unit =
        builder.observe(LongArray(data.size) { data[it].toLong() }, distribution)

    /** One datum. */
    public fun observe(datum: Double, distribution: Supplier<ContinuousDistribution>): Unit =
        builder.observe(doubleArrayOf(datum)) { distribution.get() }

    /** One count: `observe(7) { binomial(10, p) }`. */
    public fun observe(datum: Long, distribution: Supplier<DiscreteDistribution>): Unit =
        builder.observe(longArrayOf(datum)) { distribution.get() }

    /** One count. */
    public fun observe(datum: Int, distribution: Supplier<DiscreteDistribution>): Unit =
        observe(datum.toLong(), distribution)

    /** A function of the variables whose mean is wanted. */
    public fun expectation(name: String, function: DoubleSupplier): Unit = builder.expectation(name, function)

    /** An event whose probability is wanted. If it is rare, use [tailProbability]. */
    public fun probability(name: String, event: BooleanSupplier): Unit = builder.probability(name, event)

    /** The probability that `above < score < below`, however small. The score should change gradually. */
    public fun tailProbability(
        name: String,
        above: Double = Double.NEGATIVE_INFINITY,
        below: Double = Double.POSITIVE_INFINITY,
        score: DoubleSupplier,
    ): Unit = builder.tailProbability(name, above, below, score)

    /** A control variate for the expectations: a function of the variables whose [mean] is known. */
    public fun control(mean: Double, function: DoubleSupplier): Unit = builder.control(mean, function)
}
