//! A Riemann solution as a list of waves.

use super::Riemann;
use crate::calculus::{between, root};
use crate::laws::{AnyLaw, Scalar};
use alloc::{vec, vec::Vec};

/// What a wave is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "kebab-case"))]
pub enum WaveKind {
    /// A jump that characteristics run into.
    Shock,
    /// A fan.
    Rarefaction,
    /// A jump that characteristics run beside.
    Contact,
}

/// One wave of a Riemann solution.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Wave {
    /// What it is.
    pub kind: WaveKind,
    /// The speeds of its left and right edges. A jump's are equal.
    pub speeds: [f64; 2],
}

/// The exact solution of a Riemann problem.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct WaveFan {
    /// Where the two states met.
    pub origin: f64,
    /// From left to right. Waves of no strength are left out.
    pub waves: Vec<Wave>,
    /// One more than there are waves: `[u]` or `[ρ, u, p]`. A vacuum has ρ = p = 0.
    pub states: Vec<Vec<f64>>,
    /// For a scalar law, points `[u, f(u)]` from the left state to the right.
    pub flux: Vec<[f64; 2]>,
    /// The corners of that curve's hull: the lower one if the states rise, the upper one if they fall.
    pub hull: Vec<[f64; 2]>,
}

impl Riemann {
    pub fn waves(&self, law: &AnyLaw) -> WaveFan {
        let mut fan =
            WaveFan { origin: self.origin, waves: vec![], states: vec![], flux: vec![], hull: vec![] };
        match law {
            AnyLaw::Scalar(law) => fan.follow_hull(law, self.states[0][0], self.states[1][0]),
            &AnyLaw::Euler(law) => {
                let (waves, states) = self.gas_fan(law).waves();
                (fan.waves, fan.states) = (waves, states.iter().map(|gas| gas.to_array().into()).collect());
            }
        }
        fan
    }
}

impl WaveFan {
    /// A chord of the hull is a jump, and a stretch that follows the flux is a fan.
    fn follow_hull(&mut self, law: &Scalar, left: f64, right: f64) {
        const SAMPLES: usize = 512;
        let [slowest, fastest] = law.speeds_over([left.min(right), left.max(right)]);
        let nudge = 1e-9 * fastest.max(-slowest);
        let point = |i: usize| between(left, right, i as f64 / SAMPLES as f64);
        self.flux = (0..=SAMPLES).map(|i| [point(i), law.f(point(i))]).collect();
        let secant =
            |a: usize, b: usize| (self.flux[b][1] - self.flux[a][1]) / (self.flux[b][0] - self.flux[a][0]);
        let mut corners: Vec<usize> = Vec::new();
        for i in 0..=SAMPLES {
            while matches!(corners[..], [.., a, b] if secant(a, b) >= secant(b, i) - nudge) {
                corners.pop();
            }
            corners.push(i);
        }
        self.hull = corners.iter().map(|&i| self.flux[i]).collect();
        self.states.push(vec![left]);
        let solution = |speed| law.riemann(left, right, speed);
        let (mut state, mut speed) = (left, law.speed(left));
        for chord in corners.windows(2).filter(|chord| chord[1] > chord[0] + 1) {
            // The samples only place a jump roughly. Its speed is where the solution passes the chord's middle.
            let middle = 0.5 * (point(chord[0]) + point(chord[1]));
            let jump = root(
                &|speed| solution(speed) - middle,
                slowest - nudge - f64::MIN_POSITIVE,
                fastest + nudge + f64::MIN_POSITIVE,
            );
            let step = 1e-3 * nudge + 4.0 * f64::MIN_POSITIVE;
            let before = solution(jump - step);
            if (before - state).abs() > 1e-6 * (right - left).abs() {
                self.push_fan(law, [speed, jump], [state, before]);
            }
            state = solution(jump + step);
            let straight = (law.speed(middle) - jump).abs() <= nudge
                && (law.speed(0.5 * (before + middle)) - jump).abs() <= nudge;
            speed = (law.f(state) - law.f(before)) / (state - before);
            self.push(if straight { WaveKind::Contact } else { WaveKind::Shock }, [speed; 2], state);
        }
        if state != right {
            self.push_fan(law, [speed, law.speed(right)], [state, right]);
        }
    }

    /// A fan fills the room between its neighbours, unless it ends in a corner of the flux.
    fn push_fan(&mut self, law: &Scalar, room: [f64; 2], [from, to]: [f64; 2]) {
        let own = [1e-9, 1.0 - 1e-9].map(|fraction| law.speed(between(from, to, fraction)));
        let edge =
            |k: usize| if (own[k] - room[k]).abs() > 1e-6 * (room[1] - room[0]) { own[k] } else { room[k] };
        self.push(WaveKind::Rarefaction, [edge(0), edge(1)], to);
    }

    fn push(&mut self, kind: WaveKind, speeds: [f64; 2], behind: f64) {
        self.waves.push(Wave { kind, speeds });
        self.states.push(vec![behind]);
    }
}
