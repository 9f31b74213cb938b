//! What the marks mean. The page sets these in HTML; a picture that leaves the page carries them along.

use super::mark::Segment;
use super::{Align, Colour, Figure, Mark, Marker, Pen, Point, Rect, Text};

#[derive(Clone, Copy, PartialEq)]
pub enum Swatch {
    Line(Pen),
    Run(Pen, Marker),
    Dot(Marker, Colour),
    Ring(Pen),
    Patch(Colour),
}

#[derive(Clone, PartialEq)]
pub struct Key {
    pub label: String,
    pub swatch: Swatch,
}

impl Swatch {
    pub fn width(self) -> f64 {
        match self {
            Self::Run(..) => 28.0,
            Self::Line(_) => 18.0,
            _ => 11.0,
        }
    }

    pub fn svg(self) -> String {
        let bounds = Rect { left: 0.0, top: 0.0, right: self.width(), bottom: 14.0 };
        super::svg::document(bounds, "", &self.marks([0.0, 7.0]))
    }

    /// Drawn to the right of a point.
    pub fn marks(self, [x, y]: Point) -> Vec<Mark> {
        let line = |pen| {
            Mark::Stroke(vec![Segment::Move([x + 1.0, y]), Segment::Line([x + self.width() - 1.0, y])], pen)
        };
        let outline = |marker: Marker, radius| marker.outlines(&[([x + 0.5 * self.width(), y], radius)]);
        match self {
            Self::Line(pen) => vec![line(pen)],
            Self::Run(pen, marker) => vec![line(pen), Mark::Fill(outline(marker, 3.8), pen.colour)],
            Self::Dot(marker, colour) => vec![Mark::Fill(outline(marker, 3.2), colour)],
            Self::Ring(pen) => vec![Mark::Stroke(outline(Marker::Circle, 4.0), pen)],
            Self::Patch(colour) => vec![Mark::rectangle(
                Rect { left: x, top: y - 5.0, right: x + 11.0, bottom: y + 5.0 },
                colour,
            )],
        }
    }
}

impl Figure {
    /// Grows the figure downwards by a legend of `runs` and of its own keys.
    pub fn append_legend(&mut self, runs: &[Key]) {
        const LINE: f64 = 18.0;
        const INDENT: f64 = 14.0;
        for keys in [runs, &self.keys.clone()] {
            let mut x = f64::INFINITY;
            for Key { label, swatch } in keys {
                let width = swatch.width() + 6.0 + Text::width_of(label);
                if x + width > self.bounds.right {
                    x = INDENT;
                    self.bounds.bottom += LINE;
                }
                let y = self.bounds.bottom - 0.5 * LINE + 2.0;
                self.marks.extend(swatch.marks([x, y]));
                let at = [x + swatch.width() + 6.0, y];
                self.marks.push(Mark::Text(Text::new(label, at, Align::Start, self.palette.ink)));
                x += width + 10.0;
            }
        }
        self.bounds.bottom += 8.0;
    }
}
