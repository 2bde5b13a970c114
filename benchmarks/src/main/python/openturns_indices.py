"""OpenTURNS's Saltelli estimator on the cases of the SobolAccuracy study, at the same numbers of calls.

Needs Debian's python3-openturns: /usr/bin/python3 openturns_indices.py [RUNS]
"""

import math
import sys

import openturns as ot

G = [0, 1, 4.5, 9, 99, 99, 99, 99]


def ishigami():
    a, b, ac = (1 + 0.1 * math.pi**4 / 5) ** 2 / 2, 49 / 8, 0.01 * math.pi**8 * 8 / 225
    f = ot.SymbolicFunction(["a", "b", "c"], ["sin(a) + 7 * sin(b)^2 + 0.1 * c^4 * sin(a)"])
    truth = [part / (a + b + ac) for part in (a, b, 0, a + ac, b, ac)]
    return "Ishigami", f, [ot.Uniform(-math.pi, math.pi)] * 3, truth


def g_function():
    names = [f"x{j}" for j in range(len(G))]
    f = ot.SymbolicFunction(names, [" * ".join(f"(abs(4 * {x} - 2) + {a}) / {1 + a}" for x, a in zip(names, G))])
    parts = [1 / (3 * (1 + a) ** 2) for a in G]
    whole = math.prod(1 + v for v in parts)
    truth = [v / (whole - 1) for v in parts] + [v * whole / (1 + v) / (whole - 1) for v in parts]
    return "g-function", f, [ot.Uniform(0, 1)] * len(G), truth


def rms_errors(f, marginals, truth, draws, runs, quasi):
    d = len(marginals)
    inputs = ot.ComposedDistribution(marginals)
    squares = [0, 0]
    for seed in range(runs):
        ot.RandomGenerator.SetSeed(seed)
        if quasi:
            points = ot.LowDiscrepancyExperiment(ot.SobolSequence(), inputs, draws, True)
            points.setRandomize(True)
        else:
            points = ot.MonteCarloExperiment(inputs, draws)
        design = ot.SobolIndicesExperiment(points, False).generate()
        assert design.getSize() == draws * (d + 2)
        found = ot.SaltelliSensitivityAlgorithm(design, f(design), draws)
        for k, index in enumerate(list(found.getFirstOrderIndices()) + list(found.getTotalOrderIndices())):
            squares[k // d] += (index - truth[k]) ** 2
    return [math.sqrt(each / (runs * d)) for each in squares]


def main():
    runs = int(sys.argv[1]) if len(sys.argv) > 1 else 40
    print(f"OpenTURNS {ot.__version__}, {runs} runs\n\n| Function | Calls | Points | First order | Total |\n|---|---|---|---|---|")
    for name, f, marginals, truth in (ishigami(), g_function()):
        for draws in (1 << 10, 1 << 14):
            for quasi in (False, True):
                first, total = rms_errors(f, marginals, truth, draws, runs, quasi)
                points = "shifted Sobol" if quasi else "default"
                print(f"| {name} | {draws * (len(marginals) + 2):,} | {points} | {first:.2g} | {total:.2g} |")


if __name__ == "__main__":
    main()
