//! A formula as a graph in which equal parts are shared, and its derivative.

use super::operation::Operation::{self, *};
use alloc::vec::Vec;

/// A node's place in its graph. Operands always come before the node that uses them.
pub type Id = usize;

#[derive(Clone, Copy, PartialEq)]
pub enum Node {
    Number(f64),
    Variable(usize),
    /// Operands that the operation does not have repeat the first.
    Apply(Operation, [Id; 3]),
}

#[derive(Clone, Default)]
pub struct Graph {
    pub nodes: Vec<Node>,
}

impl Graph {
    pub fn add(&mut self, node: Node) -> Id {
        self.nodes.iter().rposition(|known| *known == node).unwrap_or_else(|| {
            self.nodes.push(node);
            self.nodes.len() - 1
        })
    }

    pub fn number(&mut self, value: f64) -> Id {
        self.add(Node::Number(value))
    }

    pub fn constant(&self, id: Id) -> Option<f64> {
        if let Node::Number(value) = self.nodes[id] { Some(value) } else { None }
    }

    pub fn unary(&mut self, operation: Operation, a: Id) -> Id {
        self.apply(operation, [a, a, a])
    }

    pub fn binary(&mut self, operation: Operation, a: Id, b: Id) -> Id {
        self.apply(operation, [a, b, a])
    }

    pub fn with_number(&mut self, operation: Operation, a: Id, number: f64) -> Id {
        let b = self.number(number);
        self.binary(operation, a, b)
    }

    /// Adds a node, or something simpler that has the same value.
    #[inline(never)]
    pub fn apply(&mut self, operation: Operation, operands: [Id; 3]) -> Id {
        let [a, b, c] = operands;
        match (operation, operands.map(|id| self.constant(id))) {
            (_, [Some(a), Some(b), Some(c)]) => self.number(operation.evaluate([a, b, c])),
            (Add | Subtract, [_, Some(0.0), _]) | (Multiply | Divide | Power, [_, Some(1.0), _]) => a,
            (Multiply | Divide, [Some(0.0), ..]) => a,
            (Add, [Some(0.0), ..]) | (Multiply, [Some(1.0), ..] | [_, Some(0.0), _]) => b,
            (If, _) if b == c => b,
            (Divide, [_, Some(divisor @ (2.0 | 4.0 | 8.0)), _]) => {
                self.with_number(Multiply, a, 1.0 / divisor)
            }
            (Power, [_, Some(0.5), _]) => self.unary(Sqrt, a),
            (Power, [_, Some(n), _]) if (2.0..=16.0).contains(&n) && libm::floor(n) == n => {
                let half = libm::floor(n / 2.0);
                let (low, high) = (self.with_number(Power, a, half), self.with_number(Power, a, n - half));
                self.binary(Multiply, low, high)
            }
            (Multiply, _) if self.gate(a).or(self.gate(b)).is_some() => self.gated_product(a, b),
            _ => self.add(Node::Apply(operation, operands)),
        }
    }

    /// If a node is zero unless a condition holds: that condition, and its value then.
    fn gate(&mut self, id: Id) -> Option<[Id; 2]> {
        match self.nodes[id] {
            Node::Apply(Less | LessOrEqual | Equal, _) => Some([id, self.number(1.0)]),
            Node::Apply(If, [test, yes, no]) if self.constant(no) == Some(0.0) => Some([test, yes]),
            _ => None,
        }
    }

    /// A false condition switches a product off even where another factor is undefined, as in (x > 0)·√x.
    fn gated_product(&mut self, a: Id, b: Id) -> Id {
        let (zero, one) = (self.number(0.0), self.number(1.0));
        let [[p, a], [q, b]] = [a, b].map(|id| self.gate(id).unwrap_or([one, id]));
        let [test, value] = [[p, q], [a, b]].map(|[a, b]| match (a == one, b == one) {
            (true, _) => b,
            (_, true) => a,
            _ => self.add(Node::Apply(Multiply, [a, b, a])),
        });
        self.apply(If, [test, value, zero])
    }

    /// Which nodes the value of `root` depends on.
    pub fn needed_by(&self, root: Id) -> Vec<bool> {
        let mut needed = alloc::vec![false; root + 1];
        needed[root] = true;
        for id in (0..=root).rev() {
            if let (true, Node::Apply(_, operands)) = (needed[id], self.nodes[id]) {
                operands.iter().for_each(|&operand| needed[operand] = true);
            }
        }
        needed
    }

    /// Adds the derivative of `root` with respect to the first variable.
    pub fn differentiate(&mut self, root: Id) -> Id {
        let mut slopes: Vec<Id> = Vec::new();
        for (id, needed) in self.needed_by(root).into_iter().enumerate() {
            slopes.push(match self.nodes[id] {
                Node::Variable(0) => self.number(1.0),
                Node::Apply(operation, operands) if needed => {
                    self.chain_rule(id, operation, operands, operands.map(|operand| slopes[operand]))
                }
                _ => self.number(0.0),
            });
        }
        slopes[root]
    }

    fn chain_rule(
        &mut self,
        value: Id,
        operation: Operation,
        [a, b, _]: [Id; 3],
        [da, db, dc]: [Id; 3],
    ) -> Id {
        let one = self.number(1.0);
        let outer = match operation {
            Add | Subtract => return self.binary(operation, da, db),
            Multiply => {
                let (first, second) = (self.binary(Multiply, da, b), self.binary(Multiply, a, db));
                return self.binary(Add, first, second);
            }
            Divide => {
                let second = self.binary(Multiply, value, db);
                let numerator = self.binary(Subtract, da, second);
                return self.binary(Divide, numerator, b);
            }
            Min | Max => {
                let first = if operation == Min { self.binary(Less, a, b) } else { self.binary(Less, b, a) };
                return self.apply(If, [first, da, db]);
            }
            If => return self.apply(If, [a, db, dc]),
            Less | LessOrEqual | Equal | Sign | Floor => return self.number(0.0),
            Power if self.constant(b).is_some() => {
                let lower = self.binary(Subtract, b, one);
                let power = self.binary(Power, a, lower);
                self.binary(Multiply, b, power)
            }
            Power => {
                let (log, ratio) = (self.unary(Log, a), self.binary(Divide, da, a));
                let (first, second) = (self.binary(Multiply, db, log), self.binary(Multiply, b, ratio));
                let sum = self.binary(Add, first, second);
                return self.binary(Multiply, value, sum);
            }
            Abs => self.unary(Sign, a),
            Sqrt => {
                let half = self.number(0.5);
                self.binary(Divide, half, value)
            }
            Exp => value,
            Log => self.binary(Divide, one, a),
            Sin => self.unary(Cos, a),
            Cos => {
                let sine = self.unary(Sin, a);
                self.with_number(Multiply, sine, -1.0)
            }
            Tan | Tanh => {
                let square = self.binary(Multiply, value, value);
                self.binary(if operation == Tan { Add } else { Subtract }, one, square)
            }
        };
        self.binary(Multiply, outer, da)
    }
}
