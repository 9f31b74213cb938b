//! Finding where a function vanishes or turns.

use super::between;
use alloc::vec::Vec;

/// Where `f` changes sign between `a` and `b`, by the Illinois method. It may be discontinuous there.
pub fn root(f: &dyn Fn(f64) -> f64, mut a: f64, mut b: f64) -> f64 {
    let (mut fa, mut fb) = (f(a), f(b));
    let tolerance = 2.0 * f64::EPSILON * a.abs().max(b.abs());
    if fa == 0.0 {
        return a;
    }
    for round in 0..200 {
        if fb == 0.0 || (b - a).abs() <= tolerance {
            break;
        }
        // A smooth function is done in a few rounds. Bisection then takes every other one, for the rest.
        let secant = fa / (fa - fb);
        let bisect = (round > 8 && round % 2 == 0) || !(0.0..=1.0).contains(&secant);
        let x = between(a, b, if bisect { 0.5 } else { secant });
        let fx = f(x);
        if (fx > 0.0) == (fb > 0.0) {
            fa *= 0.5;
        } else {
            (a, fa) = (b, fb);
        }
        (b, fb) = (x, fx);
    }
    b
}

/// The local maxima and minima of `f` on an interval, as `[x, f(x)]`. Only values of `f` are used, so corners
/// and plateaus are found too. Two turns within a thousandth of the interval may be missed.
pub fn peaks(f: &dyn Fn(f64) -> f64, [low, high]: [f64; 2]) -> Vec<[f64; 2]> {
    const SAMPLES: i32 = 1024;
    let x = |i: i32| between(low, high, f64::from(i) / f64::from(SAMPLES));
    let mut found = Vec::new();
    // The sign of the last real change, and the sample at which it began.
    let (mut trend, mut began) = (0.0, 0);
    let mut before = f(x(-2));
    for i in -1..=SAMPLES + 2 {
        let value = f(x(i));
        let change = value - before;
        if !change.is_finite() {
            trend = 0.0;
        } else if change.abs() <= 1e-14 * value.abs() {
            continue;
        } else {
            if trend * change < 0.0 {
                let top = summit(&|x| trend * f(x), x(began), x(i));
                found.push([top, f(top)]);
            }
            (trend, began) = (change.signum(), i - 1);
        }
        before = value;
    }
    found
}

/// Where `f` is greatest between `a` and `b`. It keeps the best point seen, so a peak beside a jump is not lost.
fn summit(f: &dyn Fn(f64) -> f64, mut a: f64, mut b: f64) -> f64 {
    let mut best = (f64::NEG_INFINITY, a);
    for _ in 0..26 {
        for i in 1..8 {
            let x = between(a, b, f64::from(i) / 8.0);
            let value = f(x);
            if value > best.0 {
                best = (value, x);
            }
        }
        let reach = (b - a) / 8.0;
        (a, b) = (best.1 - reach, best.1 + reach);
    }
    best.1
}
