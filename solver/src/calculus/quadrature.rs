//! Gauss–Legendre quadrature.

use super::between;
use alloc::vec::Vec;

/// The six-point rule as (distance from the middle, weight), for an interval of length one. No node lies in
/// the middle, where formulas such as sin(x)/x tend to have their gap.
const RULE: [(f64, f64); 3] = [
    (0.119_309_593_041_598_45, 0.233_956_967_286_345_52),
    (0.330_604_693_233_132_25, 0.180_380_786_524_069_3),
    (0.466_234_757_101_576, 0.085_662_246_189_585_17),
];

/// The mean of `f` from `a` to `b`. A constant comes back to the bit.
pub fn gauss_mean(f: &dyn Fn(f64) -> f64, a: f64, b: f64) -> f64 {
    let values = RULE.map(|(offset, _)| [f(between(a, b, 0.5 - offset)), f(between(a, b, 0.5 + offset))]);
    let base = values[0][0];
    base + RULE
        .iter()
        .zip(values)
        .map(|((_, weight), [p, q])| weight * ((p - base) + (q - base)))
        .sum::<f64>()
}

/// The two-point rule, which is as good on a small enough part of a panel.
pub fn short_gauss_mean(f: &dyn Fn(f64) -> f64, a: f64, b: f64) -> f64 {
    const OFFSET: f64 = 0.288_675_134_594_812_9;
    0.5 * f(between(a, b, 0.5 - OFFSET)) + 0.5 * f(between(a, b, 0.5 + OFFSET))
}

/// Halves the panels between `edges` until [`gauss_mean`] is good to `tolerance` on each, or there are `most`
/// more of them. All panels are halved in turn, so a rough place cannot use up the others' share.
pub fn subdivide(f: &dyn Fn(f64) -> f64, edges: Vec<f64>, tolerance: f64, most: usize) -> Vec<f64> {
    let limit = edges.len() + most;
    // A narrower panel is held only to this one's error in the integral. Beside the root of a square root, no mean
    // is free of rounding, and halving would go on to the limit.
    let narrow = 1e-4 * (edges[edges.len() - 1] - edges[0]);
    // Each left edge, and whether its panel is settled.
    let mut panels: Vec<(f64, bool)> = edges.iter().map(|&edge| (edge, false)).collect();
    for _ in 0..32 {
        let mut finer = Vec::with_capacity(panels.len());
        for (i, &(a, settled)) in panels.iter().enumerate() {
            let b = panels.get(i + 1).map_or(a, |next| next.0);
            let middle = between(a, b, 0.5);
            let rough = !settled && b - a > 1e3 * f64::EPSILON * a.abs().max(b.abs()) && {
                let halves = 0.5 * gauss_mean(f, a, middle) + 0.5 * gauss_mean(f, middle, b);
                (halves - gauss_mean(f, a, b)).abs() * ((b - a) / narrow).min(1.0) > tolerance
            };
            finer.push((a, !rough));
            finer.extend(rough.then_some((middle, false)));
        }
        let done = finer.len() == panels.len() || finer.len() > limit;
        panels = finer;
        if done {
            break;
        }
    }
    panels.iter().map(|panel| panel.0).collect()
}
