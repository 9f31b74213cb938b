//! A formula compiled to a list of operations on registers.

use super::graph::{Graph, Id, Node};
use super::operation::Operation;
use crate::simd::{MARGIN, Rows, Storage, Tile, inlined};
use alloc::{vec, vec::Vec};

#[derive(Clone, Copy, PartialEq)]
enum Operand {
    Constant(usize),
    Variable(usize),
    Register(usize),
}

struct Instruction {
    operation: Operation,
    operands: [Operand; 3],
    /// Never one of the operands. Register 0 takes the final result.
    target: usize,
}

pub struct Program {
    instructions: Vec<Instruction>,
    /// Each as a whole row, so that one loop serves every kind of operand.
    constants: Vec<Storage>,
    registers: usize,
}

impl Program {
    pub fn new(graph: &Graph, root: Id) -> Self {
        let needed = graph.needed_by(root);
        let mut last_use = vec![0; root + 1];
        for id in (0..=root).filter(|&id| needed[id]) {
            if let Node::Apply(_, operands) = graph.nodes[id] {
                operands.iter().for_each(|&operand| last_use[operand] = id);
            }
        }
        let mut program = Self { instructions: Vec::new(), constants: Vec::new(), registers: 1 };
        let mut places = vec![Operand::Register(0); root + 1];
        let mut free = Vec::new();
        for id in (0..=root).filter(|&id| needed[id]) {
            places[id] = match graph.nodes[id] {
                Node::Variable(index) => Operand::Variable(index),
                Node::Number(value) => {
                    program.constants.push(Storage::filled(value));
                    Operand::Constant(program.constants.len() - 1)
                }
                Node::Apply(operation, operands) => {
                    let target = if id == root { Some(0) } else { free.pop() }.unwrap_or(program.registers);
                    program.registers = program.registers.max(target + 1);
                    program.instructions.push(Instruction {
                        operation,
                        operands: operands.map(|o| places[o]),
                        target,
                    });
                    for operand in operands.into_iter().filter(|&operand| last_use[operand] == id) {
                        if let Operand::Register(register) = places[operand]
                            && !free.contains(&register)
                        {
                            free.push(register);
                        }
                    }
                    Operand::Register(target)
                }
            };
        }
        if program.instructions.is_empty() {
            // A lone number or variable is copied to register 0, as the greater of itself and itself.
            program.instructions.push(Instruction {
                operation: Operation::Max,
                operands: [places[root]; 3],
                target: 0,
            });
        }
        program
    }

    pub fn registers(&self) -> usize {
        self.registers
    }

    pub fn uses(&self, variable: usize) -> bool {
        self.instructions
            .iter()
            .any(|instruction| instruction.operands.contains(&Operand::Variable(variable)))
    }

    /// The value where every variable is `x`. Each branch taken on the way is told to `on_branch`.
    pub fn at_point(&self, x: f64, mut on_branch: impl FnMut(f64)) -> f64 {
        let (mut few, mut many) = ([0.0; 16], Vec::new());
        let registers = if self.registers <= few.len() {
            &mut few[..]
        } else {
            many.resize(self.registers, 0.0);
            &mut many[..]
        };
        for Instruction { operation, operands, target } in &self.instructions {
            let read = inlined!(|operand: Operand| match operand {
                Operand::Constant(index) => self.constants[index].rows().values(0)[MARGIN],
                Operand::Variable(_) => x,
                Operand::Register(index) => registers[index],
            });
            let values = [read(operands[0]), read(operands[1]), read(operands[2])];
            registers[*target] = operation.evaluate(values);
            if let Some(branch) = operation.branch(values, registers[*target]) {
                on_branch(branch);
            }
        }
        registers[0]
    }

    pub fn over_tile<'a>(&self, tile: &Tile<'a>, variables: [Rows<'a>; 2]) -> Rows<'a> {
        tile.with_spare_rows(|registers| {
            for &Instruction { operation, operands, target } in &self.instructions {
                let (below, rest) = registers.split_at_mut(target);
                let (result, above) = rest.split_at_mut(1);
                let [a, b, c] = operands.map(|operand| match operand {
                    Operand::Constant(index) => self.constants[index].rows(),
                    Operand::Variable(index) => variables[index],
                    Operand::Register(index) if index < target => below[index].rows(),
                    Operand::Register(index) => above[index - target - 1].rows(),
                });
                // The cheap operations each get a loop of their own. For the rest, choosing costs nothing.
                macro_rules! loops {
                    ($($cheap:ident)*) => {
                        match operation {
                            $(Operation::$cheap => tile.fill(&mut result[0], move |j| {
                                Operation::$cheap.apply(a.at(j), b.at(j), c.at(j))
                            }),)*
                            _ => tile.fill(&mut result[0], move |j| operation.apply(a.at(j), b.at(j), c.at(j))),
                        }
                    };
                }
                loops!(Add Subtract Multiply Divide Min Max Less If Abs);
            }
        })
    }
}
