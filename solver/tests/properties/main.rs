//! What mathematics says about the solver, checked through its public API. The tests read the catalogue, so a new
//! scheme, option, limiter or problem is tested by being registered. They are one binary, which links once.

mod random;
mod registry;
mod runs;

mod allocation;
mod analysis;
mod clock;
mod conservation;
mod entropy;
mod exact_gas;
mod exact_scalar;
mod formulas;
mod gas;
mod identities;
mod limiters;
mod order;
mod papers;
mod setups;
mod shocks;
mod slices;
mod symmetry;
