//! Exact solutions, as cell averages and as point values.

mod flow;
mod gas_fan;
mod profile;
mod waves;

pub use gas_fan::GasFan;
pub use profile::Profile;
pub use waves::{Wave, WaveFan, WaveKind};

use crate::calculus::bounds;
use crate::formula::Formula;
use crate::laws::{AnyLaw, Convexity, Euler, Gas, Scalar};
use crate::run::{Boundary, Sites};
use crate::sliced::{PIECE, SMALL_PIECE, in_pieces};
use alloc::{sync::Arc, vec, vec::Vec};
use flow::Flow;

/// Data that are two constant states, and where they meet.
#[derive(Clone)]
pub struct Riemann {
    pub origin: f64,
    /// In primitive variables.
    pub states: [Vec<f64>; 2],
}

impl Riemann {
    /// Recognises such data, however they were given.
    pub fn find(fields: &[Profile]) -> Option<Self> {
        let steps = fields.iter().map(Profile::as_step).collect::<Option<Vec<_>>>()?;
        let origin = steps.iter().find_map(|step| step.0)?;
        let states = [0, 1].map(|side| steps.iter().map(|step| step.1[side]).collect());
        steps.iter().all(|step| step.0.is_none_or(|x| x == origin)).then_some(Self { origin, states })
    }

    fn gas_fan(&self, law: Euler) -> GasFan {
        let [left, right] = self.states.each_ref().map(|state| Gas::new([state[0], state[1], state[2]]));
        GasFan::new(law, left, right)
    }
}

#[derive(Clone)]
pub enum Exact {
    Unknown,
    /// A scalar profile at a constant speed.
    Carried(Profile, f64),
    /// Any data under a convex or a concave flux.
    Flow(Flow),
    ScalarFan(Scalar, Riemann),
    /// A density profile in gas at one velocity and pressure.
    DensityWave(Euler, Profile, [f64; 2]),
    /// With its origin, and the time at which a wave meets a wall.
    GasFan(GasFan, f64, f64),
}

impl Exact {
    /// The solution from these primitive fields. Beyond an open end, the data are taken to stay level.
    pub fn new(law: &AnyLaw, fields: &[Profile], boundary: [Boundary; 2]) -> Self {
        let riemann = Riemann::find(fields).filter(|_| boundary[0] != Boundary::Periodic);
        match (law, fields) {
            (AnyLaw::Scalar(law), _) => match (law.convexity(fields[0].range()), riemann) {
                (Convexity::Linear, _) => Self::Carried(fields[0].clone(), law.speed(fields[0].range()[0])),
                (_, Some(riemann)) => Self::ScalarFan(law.clone(), riemann),
                (Convexity::Mixed, None) => Self::Unknown,
                (shape, None) => Self::Flow(Flow::new(law.clone(), fields[0].clone(), shape)),
            },
            (&AnyLaw::Euler(law), [density, velocity, pressure]) => {
                let walls = [0, 1].map(|side| boundary[side] == Boundary::Wall);
                let (ends, [u_low, u_high], [p_low, p_high]) =
                    (density.ends(), velocity.range(), pressure.range());
                if (0..2).any(|side| walls[side] && velocity.value(ends[side]) != 0.0) {
                    Self::Unknown
                } else if u_low == u_high && p_low == p_high {
                    Self::DensityWave(law, density.clone(), [u_low, p_low])
                } else if let Some(riemann) = riemann {
                    let fan = riemann.gas_fan(law);
                    let waves = fan.waves().0;
                    let speeds = bounds(&waves.iter().flat_map(|wave| wave.speeds).collect::<Vec<_>>());
                    let arrival = |side: usize| (ends[side] - riemann.origin) / speeds[side];
                    let arrivals = (0..2).filter(|&side| walls[side]).map(arrival).filter(|&time| time > 0.0);
                    Self::GasFan(fan, riemann.origin, arrivals.fold(f64::INFINITY, f64::min))
                } else {
                    Self::Unknown
                }
            }
            _ => Self::Unknown,
        }
    }

    /// The solution up to `horizon` when a formula goes on beyond the domain, and what lies there flows in.
    pub fn unbounded(
        law: &Scalar,
        formula: &Arc<Formula>,
        inside: &Profile,
        inflow: [bool; 2],
        horizon: f64,
    ) -> Self {
        let (mut law, mut profile, [a, b]) = (law.clone(), inside.clone(), inside.ends());
        // Wider data may be faster, and so reach in from farther still.
        for _ in 0..3 {
            let [slowest, fastest] = law.speeds_over(profile.range());
            let reach = |side: usize, speed: f64| {
                if inflow[side] && speed >= 0.0 { (b - a) + horizon * speed } else { 0.0 }
            };
            let window = [a - reach(0, fastest), b + reach(1, -slowest)];
            if window == profile.ends() {
                break;
            }
            // So far out, rounding blurs the places of jumps within a cell.
            if window[1] - window[0] > 1e6 * (b - a) {
                return Self::Unknown;
            }
            let Ok(wider) = Profile::of_formula(formula, window, b - a, false) else { return Self::Unknown };
            law.cover(wider.range());
            profile = wider;
        }
        // Where speeds grow faster than the distance, ever faster waves arrive from ever farther: there is no solution.
        let ([slowest, fastest], [from, to]) = (law.speeds_over(profile.range()), profile.ends());
        let outruns = |read: f64, speed: f64| read > 0.0 && horizon * speed > 2.0 * read;
        if outruns(a - from, fastest) || outruns(to - b, -slowest) {
            return Self::Unknown;
        }
        Self::new(&AnyLaw::Scalar(law), &[profile], [Boundary::Outflow; 2])
    }

    pub fn holds_at(&self, time: f64) -> bool {
        match self {
            Self::Unknown => false,
            Self::GasFan(_, _, until) => (0.0..=*until).contains(&time) && time.is_finite(),
            _ => time >= 0.0 && time.is_finite(),
        }
    }

    /// The conserved fields, unless they are not known or overflow.
    pub async fn sample(&self, time: f64, sites: &Sites) -> Option<Vec<Vec<f64>>> {
        let fields = match self {
            _ if !self.holds_at(time) => return None,
            Self::Flow(flow) if time > 0.0 => vec![flow.sample(time, sites).await],
            // Each site takes a root on every convex stretch of the flux.
            Self::ScalarFan(..) => sites.gather(8, &|sites| self.sample_apart(time, sites)).await,
            _ => sites.gather(SMALL_PIECE, &|sites| self.sample_apart(time, sites)).await,
        };
        let mut finite = true;
        in_pieces(fields[0].len(), 8 * PIECE, &mut |piece| {
            finite &= fields.iter().all(|field| field[piece.clone()].iter().all(|value| value.is_finite()));
        })
        .await;
        finite.then_some(fields)
    }

    /// Where no site depends on another. That is so for a flow only at the start.
    fn sample_apart(&self, time: f64, sites: &Sites) -> Vec<Vec<f64>> {
        match self {
            Self::Unknown => Vec::new(),
            Self::Carried(profile, speed) => vec![profile.sample(sites, speed * time)],
            Self::Flow(flow) => vec![flow.profile.sample(sites, 0.0)],
            Self::DensityWave(law, density, [velocity, pressure]) => {
                let density = density.sample(sites, velocity * time);
                columns(
                    density.into_iter().map(|density| law.state(Gas::new([density, *velocity, *pressure]))),
                )
            }
            Self::ScalarFan(law, Riemann { origin, states }) => {
                self_similar(*origin, time, sites, &|speed| {
                    let u = law.riemann(states[0][0], states[1][0], speed);
                    ([u], [law.f(u)])
                })
            }
            Self::GasFan(fan, origin, _) => self_similar(*origin, time, sites, &|speed| {
                let gas = fan.at(speed);
                (fan.law.state(gas), fan.law.flux_of(gas))
            }),
        }
    }
}

/// One array for each field, from one state for each site.
pub fn columns<const N: usize>(states: impl Iterator<Item = [f64; N]>) -> Vec<Vec<f64>> {
    let mut fields = vec![Vec::new(); N];
    states.for_each(|state| fields.iter_mut().zip(state).for_each(|(field, value)| field.push(value)));
    fields
}

/// Samples a solution that depends on (x − origin)/t alone, given its state and flux at each such speed. Averages
/// need no quadrature: (x − origin)·u − t·f(u) is a primitive of u, across shocks and fans alike.
fn self_similar<const N: usize>(
    origin: f64,
    time: f64,
    sites: &Sites,
    at: &dyn Fn(f64) -> ([f64; N], [f64; N]),
) -> Vec<Vec<f64>> {
    let at_x = |x: f64| at(if x == origin && time == 0.0 { f64::INFINITY } else { (x - origin) / time });
    match sites {
        Sites::Points(points) => columns(points.iter().map(|&x| at_x(x).0)),
        Sites::Cells(edges) => {
            let mut before = at_x(edges[0]);
            columns(edges.windows(2).map(|cell| {
                let (right, f_right) = at_x(cell[1]);
                let (left, f_left) = core::mem::replace(&mut before, (right, f_right));
                core::array::from_fn::<_, N, _>(|k| {
                    let excess = (cell[0] - origin) * (right[k] - left[k]) - time * (f_right[k] - f_left[k]);
                    // Late in a fan the two terms cancel to rounding, and the values at the edges say more.
                    let noise = 4.0 * f64::EPSILON * time * (f_right[k].abs() + f_left[k].abs());
                    let straight = 0.5 * (left[k] - right[k]);
                    let is_straight = (excess - straight * (cell[1] - cell[0])).abs() <= noise;
                    right[k] + if is_straight { straight } else { excess / (cell[1] - cell[0]) }
                })
            }))
        }
    }
}
