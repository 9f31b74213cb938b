//! The reader's choices that change what is drawn but not what is solved.

use fluxscope_solver::Norms;
use serde::Deserialize;

#[derive(Deserialize, Default)]
pub struct Look {
    /// The ids of the views on screen.
    pub views: Vec<String>,
    pub field: Option<String>,
    pub wave: usize,
    pub selected: usize,
    pub zoom: Option<[f64; 2]>,
    /// The x that is pointed at.
    pub at: Option<f64>,
    pub settings: Vec<(String, String)>,
    pub dark: bool,
}

impl Look {
    pub fn shows(&self, view: &str) -> bool {
        self.views.iter().any(|id| id == view)
    }

    /// Unchecked text from a link: whoever reads it needs a default.
    pub fn setting(&self, key: &str) -> &str {
        self.settings.iter().find(|(name, _)| name == key).map_or("", |(_, value)| value)
    }

    /// The cells of the convergence ladder's last rung.
    pub fn finest(&self) -> usize {
        self.setting("convergence.finest").parse().unwrap_or(640).clamp(40, 1_000_000)
    }

    /// The ends of the solution's vertical axis, if the link sets them.
    pub fn range(&self) -> Option<[f64; 2]> {
        let (low, high) = self.setting("solution.range").split_once(',')?;
        let [low, high]: [f64; 2] = [low.trim().parse().ok()?, high.trim().parse().ok()?];
        (low < high).then_some([low, high])
    }

    pub fn norm(&self, key: &str) -> Norm {
        match self.setting(key) {
            "l2" => Norm::L2,
            "linf" => Norm::Max,
            _ => Norm::L1,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Norm {
    L1,
    L2,
    Max,
}

impl Norm {
    pub fn of(self, norms: &Norms) -> f64 {
        match self {
            Self::L1 => norms.l1,
            Self::L2 => norms.l2,
            Self::Max => norms.linf,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::L1 => "L₁",
            Self::L2 => "L₂",
            Self::Max => "L∞",
        }
    }
}
