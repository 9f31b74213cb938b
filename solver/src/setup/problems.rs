//! Every named problem, as defaults for the set-up's keys. To add one, add its entry.

use super::Setup;

pub struct Entry {
    pub id: &'static str,
    pub name: &'static str,
    pub summary: &'static str,
    pub source: &'static str,
    /// `key=value` pairs, with `;` between.
    keys: &'static str,
    /// Its formula holds for one period, and repeats beyond it even when the boundary lets it flow in.
    pub repeats: bool,
}

impl Entry {
    pub fn defaults(&self) -> Setup {
        let pairs = self.keys.split("; ").filter_map(|pair| pair.split_once('='));
        pairs.fold(Setup::new(), |setup, (key, value)| setup.with(key, value))
    }
}

const fn entry([id, name, summary, source, keys]: [&'static str; 5]) -> Entry {
    Entry { id, name, summary, source, keys, repeats: false }
}

const TORO: &str = "Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics";

/// The first is the default.
pub const PROBLEMS: &[Entry] = &[
    entry([
        "square-and-sine",
        "Square and sine",
        "Two jumps and a smooth hump, carried once around.",
        "After Arminjon 1986, fig. 5.8",
        "equation=advection; u=(0.1 < x < 0.3) + (0.5 < x < 0.9) sin(pi (x - 0.5)/0.4)^2; \
         domain=0,1; boundary=periodic; end=1; cells=100",
    ]),
    entry([
        "step",
        "Step",
        "One jump, moving right.",
        "Arminjon 1986, (3.7)",
        "equation=advection; left=1; right=0; domain=-1,1; boundary=outflow; end=0.25; cells=80",
    ]),
    entry([
        "sine",
        "Sine",
        "Smooth data, for measuring the order of a scheme.",
        "Harten and Osher 1985, (7.6)",
        "equation=advection; u=sin(pi x); domain=-1,1; boundary=periodic; end=2; cells=40",
    ]),
    Entry {
        repeats: true,
        ..entry([
            "harten-osher",
            "Harten and Osher’s profile",
            "Jumps, corners and peaks close together.",
            "Harten and Osher 1985, (7.7)",
            "equation=advection; \
             u=if(x < -1/3, -x sin(3 pi x^2/2), if(x < 1/3, abs(sin(2 pi x)), 2x - 1 - sin(3 pi x)/6)); \
             domain=-1,1; boundary=periodic; end=2; cells=40",
        ])
    },
    entry([
        "wave-packet",
        "Wave packet",
        "Short waves, which show a scheme’s damping and phase error.",
        "",
        "equation=advection; u=exp(-100 (x - 0.5)^2) sin(80x); domain=0,1; boundary=periodic; end=1; cells=200",
    ]),
    entry([
        "jiang-shu",
        "Jiang and Shu’s shapes",
        "A Gaussian, a square, a triangle and an ellipse.",
        "Jiang and Shu 1996",
        "equation=advection; \
         u=(-0.8 < x < -0.6) (2^(-((x + 0.705)/0.03)^2) + 4*2^(-((x + 0.7)/0.03)^2) + 2^(-((x + 0.695)/0.03)^2))/6 \
         + (-0.4 < x < -0.2) + max(1 - abs(10 (x - 0.1)), 0) \
         + (0.4 < x < 0.6) (sqrt(max(1 - 100 (x - 0.495)^2, 0)) + 4 sqrt(max(1 - 100 (x - 0.5)^2, 0)) \
         + sqrt(max(1 - 100 (x - 0.505)^2, 0)))/6; \
         domain=-1,1; boundary=periodic; end=2; cells=200",
    ]),
    entry([
        "burgers-sine",
        "Breaking sine",
        "Smooth until t = 1/π, when a standing shock forms.",
        "Harten and Osher 1985, (7.8)",
        "equation=burgers; u=sin(pi x); domain=-1,1; boundary=periodic; end=0.6; cells=80",
    ]),
    entry([
        "burgers-moving-shock",
        "Breaking sine, moving",
        "A shock forms at t = 1/π, and moves at speed 2.",
        "Harten and Osher 1985, fig. 6",
        "equation=burgers; u=2 + sin(pi (x + 1)); domain=-1,1; boundary=periodic; end=0.35; cells=40",
    ]),
    entry([
        "burgers-shock",
        "Shock",
        "A shock at speed ½.",
        "",
        "equation=burgers; left=1; right=0; domain=-1,1; boundary=outflow; end=1; cells=80",
    ]),
    entry([
        "burgers-sonic",
        "Sonic rarefaction",
        "A jump that must open into a fan. Some schemes leave it standing.",
        "",
        "equation=burgers; left=-1; right=1; domain=-1,1; boundary=outflow; end=0.5; cells=80",
    ]),
    entry([
        "traffic-light",
        "Green light",
        "A full queue pulls away.",
        "",
        "equation=traffic; left=1; right=0; domain=-1,1; boundary=outflow; end=0.5; cells=80",
    ]),
    entry([
        "traffic-jam",
        "Traffic jam",
        "The back of a queue creeps upstream.",
        "",
        "equation=traffic; left=0.2; right=0.9; domain=-1,1; boundary=outflow; end=2; cells=80",
    ]),
    entry([
        "buckley-leverett",
        "Water into oil",
        "A flux that is not convex gives a fan joined to a shock.",
        "",
        "equation=buckley-leverett; left=1; right=0; domain=-1,1; boundary=outflow; end=0.5; cells=100",
    ]),
    entry([
        "cubic",
        "Cubic flux",
        "A shock followed at once by a fan.",
        "",
        "equation=cubic; left=2; right=-2; domain=-1,1; boundary=outflow; end=0.06; cells=100",
    ]),
    entry([
        "sod",
        "Sod’s shock tube",
        "A fan, a contact and a shock.",
        "Harten and Osher 1985, section 7",
        "equation=euler; left=1,0,1; right=0.125,0,0.1; domain=0,1; boundary=outflow; end=0.2; cells=200",
    ]),
    entry([
        "steady-contact",
        "Steady contact",
        "A jump in density alone, which should stay as it is.",
        "Kurganov and Petrova 2000, (5.1)",
        "equation=euler; left=1,0,1; right=0.5,0,1; domain=-0.2,0.2; boundary=outflow; end=10; cells=80",
    ]),
    entry([
        "moving-contact",
        "Moving contact",
        "A jump in density alone, drifting slowly.",
        "Kurganov and Petrova 2000, (5.2)",
        "equation=euler; left=1,0.1,1; right=0.5,0.1,1; jump=0; domain=-0.1,0.9; boundary=outflow; end=8; cells=200",
    ]),
    entry([
        "lax",
        "Lax’s shock tube",
        "Stronger than Sod’s, with a narrow block of dense gas.",
        "Kurganov and Petrova 2000, (5.3)",
        "equation=euler; left=0.445, 0.311/0.445, 0.4 (8.928 - 0.311^2/0.89); right=0.5,0,0.571; \
         domain=-0.5,0.5; boundary=outflow; end=0.16; cells=200",
    ]),
    entry([
        "blast-waves",
        "Blast waves",
        "Two explosions between walls, after Woodward and Colella.",
        "Kurganov and Petrova 2000, (5.4)",
        "equation=euler; density=1; velocity=0; pressure=if(x < 0.1, 1000, if(x < 0.9, 0.01, 100)); \
         domain=0,1; boundary=wall; end=0.038; cells=400",
    ]),
    entry([
        "density-wave",
        "Density wave",
        "Smooth data, for measuring the order of a scheme on Euler.",
        "",
        "equation=euler; density=1 + 0.2 sin(2 pi x); velocity=1; pressure=1; \
         domain=0,1; boundary=periodic; end=1; cells=50",
    ]),
    entry([
        "sonic-rarefaction",
        "Sonic shock tube",
        "The fan passes through the speed of sound, where Roe’s scheme leaves a jump.",
        TORO,
        "equation=euler; left=1,0.75,1; right=0.125,0,0.1; jump=0.3; domain=0,1; boundary=outflow; end=0.2; cells=200",
    ]),
    entry([
        "double-rarefaction",
        "Double rarefaction",
        "The gas pulls apart, almost to a vacuum.",
        TORO,
        "equation=euler; left=1,-2,0.4; right=1,2,0.4; domain=0,1; boundary=outflow; end=0.15; cells=200",
    ]),
    entry([
        "strong-shock",
        "Strong shock",
        "A pressure ratio of 100,000.",
        TORO,
        "equation=euler; left=1,0,1000; right=1,0,0.01; domain=0,1; boundary=outflow; end=0.012; cells=200",
    ]),
    entry([
        "colliding-shocks",
        "Colliding shocks",
        "Two strong shocks meet, and one of the new ones barely moves.",
        TORO,
        "equation=euler; left=5.99924,19.5975,460.894; right=5.99242,-6.19633,46.095; jump=0.4; \
         domain=0,1; boundary=outflow; end=0.035; cells=200",
    ]),
    entry([
        "shu-osher",
        "Shock meets ripples",
        "A Mach 3 shock runs into a density wave, and leaves fine structure behind.",
        "Shu and Osher 1989",
        "equation=euler; density=if(x < -4, 3.857143, 1 + 0.2 sin(5x)); velocity=if(x < -4, 2.629369, 0); \
         pressure=if(x < -4, 10.33333, 1); domain=-5,5; boundary=outflow; end=1.8; cells=400",
    ]),
];
