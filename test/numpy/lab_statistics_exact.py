"""The definitions of lab's statistics, on lists of mpmath numbers."""

import mpmath as mp


def ratio(a, b):
    return mp.mpf(a) / b if b else mp.inf * mp.sign(a)


def mean(x):
    return mp.fsum(x) / len(x)


def centred(x):
    centre = mean(x)
    return [item - centre for item in x]


def mad(x, unbiased):
    n = len(x)
    total = 2 * mp.fsum((2 * k - n + 1) * item for k, item in enumerate(sorted(x)))
    return ratio(total, n * (n - unbiased))


def vnorm(x, p):
    sizes = [abs(item) for item in x]
    return max(sizes) if mp.isinf(p) else mp.fsum(size**p for size in sizes) ** (1 / p)


def pearson(x, y):
    a, b = centred(x), centred(y)
    return ratio(mp.fdot(a, b), mp.sqrt(mp.fdot(a, a) * mp.fdot(b, b)))


def percentile(x, score, kind):
    below, at_most = sum(item < score for item in x), sum(item <= score for item in x)
    halves = [below + at_most + (at_most > below), 2 * at_most, 2 * below, below + at_most]
    return mp.mpf(50 * halves[int(kind)] / len(x))


DEFINITIONS = {
    "gmean": lambda x: mp.root(mp.fprod(x), len(x)),
    "hmean": lambda x: len(x) / mp.fsum(1 / item for item in x) if all(x) else mp.mpf(0),
    "meanvar": lambda x, ddof: [mean(x), ratio(mp.fsum(centred(x), squared=True), len(x) - ddof)],
    "mad": mad,
    "rmad": lambda x, unbiased: ratio(mad(x, unbiased), mean(x)),
    "gini": lambda x, unbiased: ratio(mad(x, unbiased), 2 * mean(x)),
    "rms": lambda x: mp.sqrt(mean([abs(item) ** 2 for item in x])),
    "vnorm": vnorm,
    "percentileofscore": percentile,
    "vdot": mp.fdot,
    "pearsonCorr": pearson,
    "wjaccard": lambda x, y: ratio(mp.fsum(map(min, x, y)), mp.fsum(map(max, x, y))),
}
