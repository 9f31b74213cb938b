//! The formula language.

use crate::runs::*;
use fluxscope_solver::{Error, Setup, Simulation};
use std::f64::consts::{E, PI};

fn at_points(formula: &str) -> Setup {
    setup!("sampling=point; cells=4").with("u", formula)
}

#[test]
fn it_takes_what_people_type() {
    type Function = fn(f64) -> f64;
    let known: &[(&[&str], Function)] = &[
        (&["-x^2", "−x²", "-x**2", "-(x·x)", "0 - x*x", "-X^2", "- x ^ 2", "x^2/-1", "-x x"], |x| -x * x),
        (&["2x", "2 x", "x + x", "2(x)", "(2)(x)", "x/.5", "2.x", "20e-1x", "x/2*4", "--2x"], |x| 2.0 * x),
        (&["sin(2 pi x)", "SIN(2*PI*x)", "sin(2πx)", "sin 2pix", "2 sin(pi x) cos(pi x)"], |x| {
            (2.0 * PI * x).sin()
        }),
        (&["sin(x)^2", "sin^2(x)", "sin²x", "1 - cos(x)^2"], |x| x.sin().powi(2)),
        (&["e^x", "exp(x)", "e^-(-x)", "1/e^-x"], f64::exp),
        (&["2e-x", "2 e - x"], |x| 2.0 * E - x),
        (&["2^3^x", "2**3**x"], |x| 2_f64.powf(3_f64.powf(x))),
        (&["1 - x - 1/2/e^x", "1 - (x + 0.5/e^x)"], |x| 1.0 - x - 0.5 / x.exp()),
        (&["log(x)", "ln(x)", "ln x"], f64::ln),
        (&["sqrt(x)", "√x", "x^0.5", "x^(1/2)"], f64::sqrt),
        (&["tan(x) + tanh(x)"], |x| x.tan() + x.tanh()),
        (&["abs(x - 0.5)", "|x - 0.5|", "sign(x - 0.5)(x - 0.5)", "max(x - 0.5, -9, 0.5 - x)"], |x| {
            (x - 0.5).abs()
        }),
        (&["floor(-3x)"], |x| (-3.0 * x).floor()),
        (&["min(x, 0.5, 7, 1)", "min(min(x), 0.5)", "curve(x, 0, 0, 0.5, 0.5)"], |x| x.min(0.5)),
        (
            &[
                "0.2 < x < 0.7",
                "x > 0.2 and x <= 0.625",
                "not (x < 0.2 or x > 0.7)",
                "0.7 ≥ x ≥ 0.375",
                "x == 0.375 OR x = 0.625",
            ],
            |x| f64::from(0.2 < x && x < 0.7),
        ),
        (&["x < 0.2 or x > 0.5 and x > 0.7", "1 + x < 1.2 or 2x > 1.4"], |x| {
            f64::from(!(0.2..=0.7).contains(&x))
        }),
        (
            &[
                "(x > 0.5) sqrt(x - 0.5)",
                "sqrt(x - 0.5)(x > 0.5)",
                "sqrt(x - 0.5) * (0.5 < x < 2)",
                "(0.5 < x < 2)*2 sqrt(x - 0.5)/2",
            ],
            |x| (x - 0.5).max(0.0).sqrt(),
        ),
        (&["if(x > 0.5, sqrt(x - 0.5), -1)"], |x| if x > 0.5 { (x - 0.5).sqrt() } else { -1.0 }),
    ];
    for (spellings, function) in known {
        check_all(spellings.iter().map(|formula| at_points(formula)), |setup| {
            assert_same(&state(&start(setup)), &[0.125, 0.375, 0.625, 0.875].map(function), 1e-14);
        });
    }
}

#[test]
fn an_error_points_at_the_character() {
    let (long, deep) = ("x+".repeat(1000) + "x", "(".repeat(65) + "x" + &")".repeat(65));
    for (formula, place, words) in [
        ("", 0, "ends"),
        ("x +", 3, "ends"),
        ("2 * * x", 4, "value"),
        ("sin(x", 5, "“)”"),
        ("x)", 1, "closes nothing"),
        ("0,5 x", 1, "point"),
        ("x 2", 2, "operator"),
        ("π·x + y", 6, "“y”"),
        ("1 + sqr(x)", 4, "“sqrt”"),
        ("x # 2", 2, "“#”"),
        ("1.2.3", 0, "number"),
        ("x + 1e999", 4, "number"),
        ("1 + if(x, 1)", 4, "three"),
        ("1 + sin(x, 1)", 4, "one value"),
        ("alert(1)", 0, "unknown"),
        ("2 sinh(x)", 2, "“sinh”"),
        (&long, 2000, "2,000"),
        (&deep, 65, "64"),
    ] {
        let Err(Error::Setup { key, message, position, .. }) = Simulation::new(&at_points(formula)) else {
            panic!("{formula} was taken")
        };
        assert_eq!((&*key, position, message.contains(words)), ("u", Some(place), true), "{message}");
    }
}

#[test]
fn a_formula_may_reach_its_limits() {
    let (long, deep) = ("x+".repeat(999) + " x", "(".repeat(64) + "1000x" + &")".repeat(64));
    assert_same(&state(&start(&at_points(&long))), &state(&start(&at_points(&deep))), 1e-14);
}

#[test]
fn a_typed_flux_is_differentiated() {
    let fluxes = [
        "u^3/(1 + u^2)",
        "u^2.5 + 2^u + u^u",
        "sin(2u) cos(u) + tan(u) - tanh(3u)",
        "exp(-u^2) + log(1 + u) sqrt(u)",
        "abs(u - 0.5) + min(u, u^2, 0.3) + max(u, 0.5)",
        "if(u < 0.5, u^2, u - 0.25)",
    ];
    for flux in fluxes {
        let f = |shift: f64| state(&start(&at_points(&flux.replace('u', &format!("abs(x + {shift})")))));
        let slopes =
            Vec::from_iter(f(1e-6).iter().zip(f(-1e-6)).map(|(above, below)| (above - below) / 2e-6));
        let run = start(&setup!("flux={flux}; u=0.125,0.375,0.625,0.875"));
        assert_same(&run.characteristic_speeds(0), &slopes, 1e-8);
    }
}

#[test]
fn the_search_for_a_corner_ends_between_states_whose_jump_overflows() {
    let run = start(&setup!("flux=min(u, 1 - u); u=0,1.7e308,-1.7e308,0,0,0,0,0,0,0; scheme=ftcs"));
    assert_eq!(run.entropy_production().map(|production| production[6]), Some(0.0));
}

#[test]
fn a_flux_with_a_pole_among_the_data_is_refused() {
    for (flux, place) in [("1/u", "u = 0,"), ("1/u^2", "u = 0,"), ("tan(u)", "u = -1.57")] {
        let refusal = Simulation::new(&setup!("flux={flux}; u=1.1,-1.8,0.37,-2.3")).unwrap_err().to_string();
        assert!(refusal.contains("pole") && refusal.contains(place), "{refusal}");
    }
    for setup in [setup!("flux=1/u; left=1; right=0.01"), setup!("flux=exp(-u^2); left=-1e9; right=1e12")] {
        assert!(variation(&stepped(&setup, 1)) > 0.0);
    }
}
