//! Everything that a set-up can name, read from the registries.

mod entries;

pub use entries::{BoundaryInfo, Catalog, EquationInfo, FieldInfo, LimiterInfo, ProblemInfo, SchemeInfo};

use crate::error::Result;
use crate::laws::{AnyLaw, EQUATIONS, Equation, Euler, Scalar};
use crate::limiters::{LIMITERS, Limiter};
use crate::run::{BOUNDARIES, Boundary};
use crate::schemes::{self, FAMILIES, Scheme, Update};
use crate::setup::{OptionInfo, OptionKind, Options, PROBLEM_KEYS, PROBLEMS, Setup, Value};
use alloc::{vec, vec::Vec};

/// Lists the schemes, limiters, problems, equations and boundaries.
pub fn catalog() -> Catalog {
    let parameters = EQUATIONS.iter().filter_map(|equation| law_of(equation).1.map(|option| option.key));
    Catalog {
        schemes: schemes::all().map(SchemeInfo::of).collect(),
        limiters: LIMITERS.iter().filter_map(|entry| limiter(entry.id, entry.name, entry.source)).collect(),
        problems: problems(),
        equations: EQUATIONS.iter().map(equation).collect(),
        boundaries: BOUNDARIES.into_iter().map(boundary).collect(),
        keys: PROBLEM_KEYS.iter().copied().filter(|key| *key != "cells").chain(parameters).collect(),
    }
}

/// Every scheme has this option on Euler.
pub(crate) fn safeguard(options: &mut Options) -> Result<bool> {
    options.choice("safeguard", "Safeguard", &[("off", false), ("on", true)])
}

/// The options that `read` reads when nothing is set, and what it makes of them.
fn declared<T>(read: &dyn Fn(&mut Options) -> Result<T>) -> (Option<T>, Vec<OptionInfo>) {
    let nothing = Setup::new();
    let mut options = Options::new(&nothing);
    (read(&mut options).ok(), options.read.into_iter().map(|(option, _)| option).collect())
}

fn law_of(equation: &Equation) -> (Option<AnyLaw>, Option<OptionInfo>) {
    let (law, mut options) = declared(&equation.build);
    (law, options.pop())
}

fn limiter_options(place: usize) -> Vec<OptionInfo> {
    declared(&|options| (LIMITERS[place].build)(options).map(|_| ())).1
}

/// Every key that some set-up can have.
pub(crate) fn all_keys() -> Vec<&'static str> {
    let schemes = schemes::all().flat_map(|scheme| SchemeInfo::of(scheme).options);
    let options = schemes
        .chain((0..LIMITERS.len()).flat_map(limiter_options))
        .chain(EQUATIONS.iter().filter_map(|e| law_of(e).1));
    options
        .map(|option| option.key)
        .chain(PROBLEM_KEYS.iter().copied())
        .chain(["scheme", "cfl", "dt"])
        .collect()
}

/// The first equation whose parameter has this key.
pub(crate) fn equation_with(key: &str) -> Option<&'static str> {
    EQUATIONS
        .iter()
        .find(|equation| law_of(equation).1.is_some_and(|option| option.key == key))
        .map(|found| found.id)
}

/// The first limiter whose parameter has this key.
pub(crate) fn limiter_with(key: &str) -> Option<&'static str> {
    (0..LIMITERS.len())
        .find(|&place| limiter_options(place).iter().any(|option| option.key == key))
        .map(|place| LIMITERS[place].id)
}

fn equation_ids(keep: impl Fn(&Equation) -> bool) -> Vec<&'static str> {
    EQUATIONS.iter().filter(|equation| keep(equation)).map(|equation| equation.id).collect()
}

impl SchemeInfo {
    pub(crate) fn of(scheme: &Scheme) -> Self {
        let scalar = scheme.scalar.map(|build| {
            let shape = |method: schemes::Method<_, 1>| {
                (method.stages.len(), matches!(method.update, Update::Sampled(_)))
            };
            let ids =
                equation_ids(|equation| !(equation.is_euler() || scheme.convex_only && equation.inflected));
            (ids, declared(&|options| build(options, &Scalar::quadratic(1.0, 0.0)).map(shape)))
        });
        let euler = scheme.euler.map(|build| {
            let shape = |method: schemes::Method<_, 3>| {
                (method.stages.len(), matches!(method.update, Update::Sampled(_)))
            };
            let read = |options: &mut Options| {
                build(options, &Euler { gamma: 1.4 })
                    .map(shape)
                    .and_then(|shape| safeguard(options).and(Ok(shape)))
            };
            (equation_ids(Equation::is_euler), declared(&read))
        });
        let (mut equations, mut options, mut stages, mut sampled) =
            (vec![], Vec::<OptionInfo>::new(), 1, false);
        for (ids, (shape, declared)) in scalar.into_iter().chain(euler) {
            (stages, sampled) = shape.unwrap_or((stages, sampled));
            for option in declared {
                let same =
                    |known: &&mut OptionInfo| OptionInfo { equations: vec![], ..(*known).clone() } == option;
                match options.iter_mut().find(same) {
                    Some(known) => known.equations.extend(&ids),
                    None => options.push(OptionInfo { equations: ids.clone(), ..option }),
                }
            }
            equations.extend(ids);
        }
        let family = FAMILIES.iter().find(|family| family.1.iter().any(|member| member.id == scheme.id));
        let promises =
            [(!sampled, "conservative"), (scheme.tvd, "TVD")].into_iter().filter(|promise| promise.0);
        Self {
            id: scheme.id,
            name: scheme.name,
            aliases: scheme.aliases,
            family: family.map_or("", |family| family.0),
            summary: scheme.summary,
            formula: scheme.formula,
            source: scheme.source,
            guarantees: promises.map(|promise| promise.1).chain(scheme.guarantees.iter().copied()).collect(),
            equations,
            order: scheme.order,
            tvd: scheme.tvd,
            conservative: !sampled,
            symmetric: scheme.symmetric,
            expansion_shock: scheme.expansion_shock,
            cfl: scheme.cfl,
            stable_cfl: scheme.stable_cfl,
            stages,
            options,
        }
    }
}

fn limiter(id: &'static str, name: &'static str, source: &'static str) -> Option<LimiterInfo> {
    let (limiter, mut options): (Option<Limiter>, _) = declared(&|options| options.limiter(id));
    options.retain(|option| option.kind != OptionKind::Limiter);
    // The catalogue is read at start-up, and a test holds these quick verdicts to the thorough ones.
    let (formula, verdict) = limiter.map(|limiter| (limiter.formula().into(), limiter.judge(50).0))?;
    Some(LimiterInfo {
        id,
        name,
        formula,
        source,
        options,
        tvd: verdict.tvd,
        second_order: verdict.second_order,
        symmetric: verdict.symmetric,
    })
}

fn problems() -> Vec<ProblemInfo> {
    let describe = |entry: &'static crate::setup::ProblemEntry| {
        let mut setup = Setup::new();
        for (key, value) in entry.defaults().iter() {
            let numbers = value
                .numbers(key)
                .map(|all| if let [one] = all[..] { Value::Number(one) } else { Value::List(all) });
            setup.set(key, numbers.unwrap_or_else(|_| value.clone()));
        }
        let number = |key| setup.get(key).and_then(|value| value.number(key).ok()).unwrap_or_default();
        let equation = setup.get("equation").map(|id| alloc::format!("{id}")).unwrap_or_default();
        let (end, cells) = (number("end"), number("cells") as usize);
        ProblemInfo {
            id: entry.id,
            name: entry.name,
            equation,
            summary: entry.summary,
            source: entry.source,
            end,
            cells,
            setup,
        }
    };
    PROBLEMS.iter().map(describe).collect()
}

fn equation(equation: &Equation) -> EquationInfo {
    let (law, parameter) = law_of(equation);
    let fields = law.iter().flat_map(AnyLaw::fields).map(|field| FieldInfo {
        id: field.id(),
        name: field.name(),
        symbol: field.symbol(),
    });
    let parameter = parameter.map(|option| OptionInfo { equations: vec![equation.id], ..option });
    EquationInfo {
        id: equation.id,
        name: equation.name,
        flux: equation.flux,
        parameter,
        fields: fields.collect(),
    }
}

fn boundary((id, kind): (&'static str, Boundary)) -> BoundaryInfo {
    let equations =
        equation_ids(|equation| kind != if equation.is_euler() { Boundary::Inflow } else { Boundary::Wall });
    BoundaryInfo { id, name: id[..1].to_ascii_uppercase() + &id[1..], equations }
}
