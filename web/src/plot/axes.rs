//! A frame's grid, axes, ticks and labels, laid out by plotters.
//!
//! There is one chart type and one backend, which records marks, so plotters is compiled into the module once.

use super::mark::Segment;
use super::{Align, Axis, Colour, Frame, Mark, Palette, Pen, Text, number};
use plotters::prelude::*;
use plotters_backend::text_anchor::{HPos, VPos};
use plotters_backend::{BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingErrorKind};
use std::convert::Infallible;

/// The room that plotters is given for labels, to the left of the frame and below it.
const GUTTER: u32 = 40;

pub fn draw(frame: &Frame, palette: &Palette) -> Vec<Mark> {
    let mut marks = Vec::new();
    let Ok(()) = mesh(frame, palette, &mut marks) else { return Vec::new() };
    let rect = frame.rect;
    let mut title = |text: &str, axis: &Axis, at, align| {
        let scaled = match axis.exponent() {
            0 => text.into(),
            exponent => format!("{text}  (×{})", number::power_of_ten(exponent)),
        };
        // Symbols are set in italics, and words upright.
        let italic = scaled.chars().count() <= 4 && !text.contains(' ');
        marks.push(Mark::Text(Text { size: 12.0, italic, ..Text::new(&scaled, at, align, palette.ink) }));
    };
    if frame.x_title.chars().count() > 2 || (frame.x.exponent() != 0 && !frame.x_title.is_empty()) {
        title(&frame.x_title, &frame.x, [0.5 * (rect.left + rect.right), rect.bottom + 28.0], Align::Middle);
    } else if !frame.x_title.is_empty() {
        title(&frame.x_title, &frame.x, [rect.right + 8.0, rect.bottom - 1.0], Align::Start);
    }
    if frame.y_title.chars().count() > 4 || (frame.y.exponent() != 0 && !frame.y_title.is_empty()) {
        title(&frame.y_title, &frame.y, [rect.left - 30.0, rect.top - 12.0], Align::Start);
    } else if !frame.y_title.is_empty() {
        title(&frame.y_title, &frame.y, [rect.left - 4.0, rect.top - 12.0], Align::Start);
    }
    marks
}

fn mesh(
    frame: &Frame,
    palette: &Palette,
    marks: &mut Vec<Mark>,
) -> Result<(), DrawingAreaErrorKind<Infallible>> {
    let paint = |Colour { rgb: [red, green, blue], .. }| RGBColor(red, green, blue);
    let area = Recorder { frame, marks }.into_drawing_area();
    let mut chart = ChartBuilder::on(&area)
        .x_label_area_size(GUTTER)
        .y_label_area_size(GUTTER)
        .build_cartesian_2d(frame.x, frame.y)?;
    let ticks = |title: &str, room: f64| if title.is_empty() { 0 } else { (room as usize).clamp(2, 8) };
    let digits = frame.x.ticks(6).iter().map(|tick| frame.x.label(*tick).chars().count()).max().unwrap_or(1);
    let mut mesh = chart.configure_mesh();
    mesh.x_labels(ticks(&frame.x_title, frame.rect.width() / (30.0 + 6.0 * digits as f64)))
        .y_labels(ticks(&frame.y_title, (frame.rect.height() / 30.0).max(3.0)))
        .max_light_lines(0)
        .disable_x_mesh()
        .set_all_tick_mark_size(3)
        .bold_line_style(paint(palette.grid))
        .axis_style(paint(palette.axis))
        .label_style(
            FontDesc::new(FontFamily::SansSerif, 11.0, FontStyle::Normal).color(&paint(palette.muted)),
        );
    if !frame.grid {
        mesh.disable_y_mesh();
    }
    if frame.y_title.is_empty() {
        mesh.disable_y_axis();
    }
    mesh.draw()
}

struct Recorder<'a> {
    frame: &'a Frame,
    marks: &'a mut Vec<Mark>,
}

type Drawn = Result<(), DrawingErrorKind<Infallible>>;

impl Recorder<'_> {
    /// The centre of one of plotters' pixels, where a thin line is sharp.
    fn place(&self, (x, y): BackendCoord) -> [f64; 2] {
        [self.frame.rect.left - GUTTER as f64 + x as f64 + 0.5, self.frame.rect.top + y as f64 + 0.5]
    }
}

fn colour(BackendColor { rgb, alpha }: BackendColor) -> Colour {
    Colour { rgb: rgb.into(), alpha }
}

impl DrawingBackend for Recorder<'_> {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        (self.frame.rect.width() as u32 + GUTTER, self.frame.rect.height() as u32 + GUTTER)
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, point: BackendCoord, color: BackendColor) -> Drawn {
        self.draw_line(point, point, &color)
    }

    fn draw_line<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S) -> Drawn {
        let pen = Pen::new(colour(style.color()), style.stroke_width() as f64);
        let line = [Segment::Move(self.place(from)), Segment::Line(self.place(to))];
        match self.marks.last_mut() {
            Some(Mark::Stroke(path, last)) if *last == pen => path.extend(line),
            _ => self.marks.push(Mark::Stroke(line.into(), pen)),
        }
        Ok(())
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        let points: Vec<_> = path.into_iter().collect();
        points.windows(2).try_for_each(|pair| self.draw_line(pair[0], pair[1], style))
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        let [x, y] = self.place(at);
        let align = match style.anchor().h_pos {
            HPos::Left => Align::Start,
            HPos::Center => Align::Middle,
            HPos::Right => Align::End,
        };
        let drop = match style.anchor().v_pos {
            VPos::Top => 0.55,
            VPos::Center => 0.0,
            VPos::Bottom => -0.55,
        };
        self.marks.push(Mark::Text(Text::new(
            text,
            [x, y + drop * style.size()],
            align,
            colour(style.color()),
        )));
        Ok(())
    }

    /// The default would measure the text in the page.
    fn estimate_text_size<S: BackendTextStyle>(
        &self,
        text: &str,
        style: &S,
    ) -> Result<(u32, u32), DrawingErrorKind<Infallible>> {
        Ok((Text::width_of(text) as u32, style.size() as u32))
    }
}
