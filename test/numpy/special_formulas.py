"""lab's special functions in mpmath, for finite arguments. None means outside the domain."""

import mpmath as mp

# Beyond every dtype's range, and where mpmath is still quick.
HUGE_EXPONENT = 30000


def expm1(t):
    return mp.expm1(max(-HUGE_EXPONENT, min(t, HUGE_EXPONENT)))


def pow1pm1(x, y):
    return expm1(y * mp.log1p(x)) if x > -1 else None


def yeo_johnson(x, power):
    if x < 0:
        return -yeo_johnson(-x, 2 - power)
    return pow1pm1(x, power) / power if power else mp.log1p(x)


def inv_yeo_johnson(y, power):
    sign, y, power = (-1, -y, 2 - power) if y < 0 else (1, y, power)
    if power * y <= -1:
        return None
    return sign * expm1(mp.log1p(power * y) / power if power else y)


def debye1(x):
    if x < 0:
        return debye1(-x) - x / 2
    if x < 2:
        return 1 + mp.fsum(mp.bernoulli(k) * x**k / mp.factorial(k + 1) for k in range(1, 80))
    terms = range(1, int(90 / x) + 1)
    return (mp.zeta(2) - mp.fsum(mp.exp(-k * x) * (k * x + 1) / k**2 for k in terms)) / x


def logexpint1(x):
    if x <= 0:
        return None
    return mp.log(mp.e1(x)) if x < 1e20 else -x - mp.log(x + 1)


def expint1(x):
    return mp.exp(max(logexpint1(x), -HUGE_EXPONENT)) if x > 0 else None


def log1p(z):
    x, y = mp.re(z), mp.im(z)
    if z == -1:
        return None
    with mp.workprec(4400):  # the sum is exact
        excess = 2 * x + x * x + y * y
        logarithm = mp.log(1 + excess) if excess < -0.5 else None
    return mp.mpc((logarithm or mp.log1p(excess)) / 2, mp.atan2(y, 1 + x))


def loggamma1p(x):
    if abs(x) < 1e-25:
        return x * (mp.zeta(2) * x / 2 - mp.euler)
    return mp.loggamma(1 + x) if x > -1 else None


def erfcx(x):
    if x > 1e15:
        return (1 - 1 / (2 * x * x)) / (x * mp.sqrt(mp.pi))
    return mp.exp(x * x) * mp.erfc(x) if x > -200 else mp.exp(HUGE_EXPONENT)


def cdf(x):
    return mp.ncdf(max(-200, min(x, 200)))


def logcdf(x):
    return mp.log1p(-cdf(-x)) if x > 0 else mp.log(erfcx(-x / mp.sqrt(2)) / 2) - x * x / 2


def logbeta(xs):
    if any(x <= 0 and x == int(x) for x in [*xs, mp.fsum(xs)]):
        return None
    return mp.re(mp.fsum(map(mp.loggamma, xs)) - mp.loggamma(mp.fsum(xs)))


FORMULAS = {
    "logfactorial": lambda k: mp.loggamma(k + 1) if k >= 0 else None,
    "pow1pm1": pow1pm1,
    "yeoJohnson": yeo_johnson,
    "invYeoJohnson": inv_yeo_johnson,
    "debye1": debye1,
    "expint1": expint1,
    "logexpint1": logexpint1,
    "log1pDoubledouble": log1p,
    "log1pTheorem4": log1p,
    "loggamma1p": loggamma1p,
    "erfcx": erfcx,
    "normal.cdf": cdf,
    "normal.sf": lambda x: cdf(-x),
    "normal.logcdf": logcdf,
    "normal.logsf": lambda x: logcdf(-x),
    "multivariateLogbeta": logbeta,
}
