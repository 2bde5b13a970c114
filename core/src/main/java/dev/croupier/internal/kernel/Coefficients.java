package dev.croupier.internal.kernel;

/**
 * The constants that the plain and the vector functions share. Each approximation is our own least-squares fit of
 * relative error at Chebyshev nodes, made in 60-digit arithmetic. {@code CoefficientsTest} derives the polynomials
 * again, and checks the rational functions against their definitions. Arrays start with the constant term.
 */
final class Coefficients {
    static final int MANTISSA_BITS = 52;
    static final long EXPONENT_BIAS = 1023;
    static final long ONE_BITS = EXPONENT_BIAS << MANTISSA_BITS;
    static final long SQRT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));

    /** Adding this rounds to an integer k and leaves the exponent field of 2^k in the low bits of the sum. */
    static final double ROUNDER = 0x1.8p52 + EXPONENT_BIAS;

    static final double LOG2_E = 1.4426950408889634;

    /** The first 32 bits of log 2, so that its product with any exponent is exact. */
    static final double LN2_HIGH = 0x1.62e42feep-1;

    static final double LN2_LOW = 0x1.a39ef35793c76p-33;

    /** Within this distance of 0, exp is a normal number. */
    static final double EXP_NORMAL = 708;

    /** Beyond this distance from 0, exp is zero or infinite. */
    static final double EXP_LIMIT = 746;

    // exp(r) = 1 + r + E2 r² + ... + E11 r¹¹ for |r| <= log(2) / 2: a fit to (exp(r) - 1 - r) / r².
    static final double E2 = 0.5000000000000001;
    static final double E3 = 0.1666666666666664;
    static final double E4 = 0.041666666666624046;
    static final double E5 = 0.0083333333333603;
    static final double E6 = 0.0013888888917273823;
    static final double E7 = 0.00019841269772571853;
    static final double E8 = 2.4801521181903324e-5;
    static final double E9 = 2.755736871467661e-6;
    static final double E10 = 2.7620150044780667e-7;
    static final double E11 = 2.5063364004069637e-8;

    // 2 atanh(s) = s (2 + L1 s² + ... + L7 s¹⁴) for |s| <= 3 - 2√2: a fit to (2 atanh(s) / s - 2) / s² in s².
    static final double L1 = 0.666666666666667;
    static final double L2 = 0.39999999999899616;
    static final double L3 = 0.28571428625934703;
    static final double L4 = 0.2222221114024645;
    static final double L5 = 0.18182888798456492;
    static final double L6 = 0.1533173054791074;
    static final double L7 = 0.14616358835939017;

    /** The degree of every rational approximation; a lower degree is padded with zero. */
    static final int DEGREE = 10;

    /** The central form of the normal quantile holds where p (1 - p) is at least this. */
    static final double CENTRAL = 0.000999;

    // The central quantile is (p - 1/2) P(s) / Q(s) with s = √(p (1 - p)), which needs no logarithm.
    static final double[] CENTRAL_P = {
        10.482065317410546,
        7973.463680477013,
        1274737.367710994,
        70119407.2944705,
        1596524074.3008792,
        16211084011.709253,
        74040802536.45673,
        143733723380.0647,
        101274167639.98793,
        18724960740.4964,
        106064290.32686298
    };
    static final double[] CENTRAL_Q = {
        1.0,
        916.583335627358,
        169264.0208843536,
        10730535.78080112,
        286307686.0936453,
        3534826912.598645,
        21023543597.3804,
        60301086084.996826,
        79615044790.70969,
        41679644703.20908,
        5900883101.816879
    };

    // The lower tail's quantile is -P(r) / Q(r) with r = √(-log p).
    static final double[] TAIL_P = {
        -3.2210033339139352,
        -13.89851384629448,
        -2.1759506229671697,
        10.524753621528465,
        11.794440013468192,
        8.73061512085529,
        2.8746507405834265,
        0.38208574472587525,
        0.020276190335408117,
        0.0003938591602078503,
        2.0761278997323045e-6
    };
    static final double[] TAIL_Q = {
        1.0,
        8.643274646409516,
        14.549674993712161,
        11.315593036458571,
        6.681339024905467,
        2.0662562308817303,
        0.27097982231137774,
        0.014342872072863165,
        0.00027850242445438415,
        1.4680421250920344e-6,
        0.0
    };

    /** Within this distance of 0, the normal CDF is a normal number. */
    static final double CDF_NORMAL = 37;

    /** Beyond this distance from 0, the normal CDF is 0 or 1. */
    static final double CDF_LIMIT = 38.6;

    /** Adding and removing this leaves at most 26 bits of a number under 64, whose square is then exact. */
    static final double SPLITTER = 0x1p32;

    // Φ(-a) = exp(-a² / 2) P(a) / Q(a) for 0 <= a <= 39.
    static final double[] CDF_P = {
        0.5,
        0.7752549425994302,
        0.594592459734731,
        0.28971880352739715,
        0.09787079000129272,
        0.02367415842628641,
        0.004100142503799641,
        0.000491955623976905,
        3.739067526251413e-5,
        1.3915803180321143e-6,
        0.0
    };
    static final double[] CDF_Q = {
        1.0,
        2.3483944460017185,
        2.5629325906097002,
        1.716126248743927,
        0.7831284800302446,
        0.25541576216575806,
        0.06056848882863111,
        0.010371257643108145,
        0.0012366380516861432,
        9.372452381853935e-5,
        3.488174571609007e-6
    };

    private Coefficients() {}
}
