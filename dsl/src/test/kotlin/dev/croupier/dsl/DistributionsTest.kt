package dev.croupier.dsl

import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.StringSpec
import io.kotest.matchers.doubles.plusOrMinus
import io.kotest.matchers.shouldBe
import org.apache.commons.math3.distribution.NormalDistribution
import org.apache.commons.statistics.distribution.ZipfDistribution
import kotlin.math.PI
import kotlin.math.ln

class DistributionsTest :
    StringSpec({
        "named arguments reach the right parameters, and a distribution prints as it is written" {
            mapOf(
                uniform(upper = 2.0, lower = 1.0) to "uniform(1.0, 2.0)",
                normal(sd = 2.0, mean = 1.0) to "normal(1.0, 2.0)",
                halfNormal(sd = 2.0) to "halfNormal(2.0)",
                logNormal(sdLog = 2.0, meanLog = 1.0) to "logNormal(1.0, 2.0)",
                exponential(rate = 2.0) to "exponential(2.0)",
                gamma(scale = 2.0, shape = 1.0) to "gamma(1.0, 2.0)",
                beta(beta = 2.0, alpha = 1.0) to "beta(1.0, 2.0)",
                studentT(df = 5.0) to "studentT(5.0)",
                studentT(5.0, scale = 2.0) to "studentT(5.0, 0.0, 2.0)",
                cauchy(scale = 2.0, location = 1.0) to "cauchy(1.0, 2.0)",
                halfCauchy(scale = 2.0) to "halfCauchy(2.0)",
                laplace(scale = 2.0, location = 1.0) to "laplace(1.0, 2.0)",
                gumbel(scale = 2.0, location = 1.0) to "gumbel(1.0, 2.0)",
                weibull(scale = 2.0, shape = 1.0) to "weibull(1.0, 2.0)",
                pareto(shape = 2.0, scale = 1.0) to "pareto(1.0, 2.0)",
                triangular(upper = 3.0, mode = 2.0, lower = 1.0) to "triangular(1.0, 2.0, 3.0)",
                bernoulli(p = 0.5) to "bernoulli(0.5)",
                binomial(p = 0.5, trials = 3) to "binomial(3, 0.5)",
                geometric(p = 0.5) to "geometric(0.5)",
                poisson(mean = 2.0) to "poisson(2.0)",
                inverseGamma(scale = 2.0, shape = 1.0) to "inverseGamma(1.0, 2.0)",
                logistic(scale = 2.0, location = 1.0) to "logistic(1.0, 2.0)",
                negativeBinomial(shape = 2.0, mean = 1.0) to "negativeBinomial(1.0, 2.0)",
                negativeBinomialLog(shape = 2.0, logMean = 1.0) to "negativeBinomialLog(1.0, 2.0)",
                poissonLog(logMean = 2.0) to "poissonLog(2.0)",
                bernoulliLogit(logit = 2.0) to "bernoulliLogit(2.0)",
                binomialLogit(logit = 2.0, trials = 3) to "binomialLogit(3, 2.0)",
                lkj(eta = 2.0, size = 3) to "lkj(3, 2.0)",
                normal(1.0, 2.0).ordered(3) to "normal(1.0, 2.0).ordered(3)",
                multivariateNormal(DoubleArray(2), doubleArrayOf(1.0, 2.0), correlationMatrix(doubleArrayOf(0.5))) to
                    "multivariateNormal([0.0, 0.0], [1.0, 2.0], [0.5])",
                categorical(1.0, 2.0) to "categorical(1.0, 2.0)",
                categorical(doubleArrayOf(1.0, 2.0)) to "categorical(1.0, 2.0)",
                categorical(weights = listOf(1, 2)) to "categorical(1.0, 2.0)",
                dirichlet(1.0, 2.0) to "dirichlet(1.0, 2.0)",
                dirichlet(alpha = doubleArrayOf(1.0, 2.0)) to "dirichlet(1.0, 2.0)",
                poisson(2.0).truncated(1..5) to "poisson(2.0).truncated(1..5)",
                poisson(2.0).truncated(1L..5L) to "poisson(2.0).truncated(1..5)",
                poisson(2.0).repeated(3) to "poisson(2.0).repeated(3)",
                independent(poisson(2.0), halfNormal(1.0)) to "independent(poisson(2.0), halfNormal(1.0))",
            ).forEach { (distribution, text) -> distribution.toString() shouldBe text }
        }

        "draws takes a named seed for every kind" {
            normal(0.0, 1.0).draws(5, seed = 3) shouldBe normal(0.0, 1.0).draws(5, 3)
            poisson(9.0).draws(n = 5, seed = 3) shouldBe poisson(9.0).draws(5, 3)
            gamma(0.001, 1.0).logDraws(5, seed = 3) shouldBe gamma(0.001, 1.0).logDraws(5, 3)
            dirichlet(1.0, 2.0).draws(5, seed = 3)[4] shouldBe dirichlet(1.0, 2.0).draws(5, 3)[4]
        }

        "a mixture is of the kind of its components" {
            mixture(1 to uniform(0.0, 1.0), 3 to exponential(1.0).truncated(2.0..3.0)).cdf(1.5) shouldBe 0.25
            mixture(0.5 to bernoulli(1.0), 0.5 to poisson(0.0)).cdf(0) shouldBe 0.5
            val origin = doubleArrayOf(0.0, 0.0)
            val identity = arrayOf(doubleArrayOf(1.0, 0.0), doubleArrayOf(0.0, 1.0))
            // In the plane, the standard normal and every standard t have the same peak.
            mixture(0.3 to multivariateNormal(origin, identity), 0.7 to multivariateT(4.0, origin, identity))
                .logDensity(origin) shouldBe (-ln(2 * PI) plusOrMinus 1e-14)
        }

        "a far tail keeps its mass" {
            normal(0.0, 1.0).truncated(100.0..101.0).logMass shouldBe (-5005.524208694 plusOrMinus 1e-8)
            shouldThrow<IllegalArgumentException> { normal(0.0, 1.0).truncated(2.0..1.0) }
        }

        "normalLogDensity is the normal's" {
            normalLogDensity(3.0, mean = 1.0, sd = 2.0) shouldBe (-0.5 - ln(8 * PI) / 2 plusOrMinus 1e-14)
        }

        "Commons distributions adapt" {
            adapt(NormalDistribution()).quantile(1e-20) shouldBe (-9.262340089798409 plusOrMinus 1e-13)
            adapt(ZipfDistribution.of(2, 1.0)).cdf(1) shouldBe (2.0 / 3 plusOrMinus 1e-15)
        }
    })
