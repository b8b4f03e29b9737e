//! Where the unit cube of the axes lies on the page.

/// A point of the unit cube. Axes that a picture lacks are ignored.
pub(super) type Point = [f64; 3];

pub(super) const WIDTH: usize = 720;

/// A parallel projection.
#[derive(Debug)]
pub(super) struct View {
    pub(super) axes: usize,
    /// The height of the drawing, without the legend.
    pub(super) height: usize,
    /// Where the middle of the cube lands.
    centre: [f64; 2],
    /// The pixels that one unit of each axis moves right, and down. These two and `away` are
    /// perpendicular.
    right: Point,
    down: Point,
    pub(super) away: Point,
}

impl View {
    pub(super) fn new(axes: usize) -> Self {
        let flat = |height: usize| Self {
            axes,
            height: height + 80,
            centre: [390.0, 20.0 + height as f64 / 2.0],
            right: [580.0, 0.0, 0.0],
            down: [0.0, -(height as f64), 0.0],
            away: [0.0, 0.0, -1.0],
        };
        let (sin_turn, cos_turn) = 32f64.to_radians().sin_cos();
        let (sin_tilt, cos_tilt) = 22f64.to_radians().sin_cos();
        match axes {
            1 => flat(60),
            2 => flat(520),
            _ => Self {
                axes,
                height: 620,
                centre: [365.0, 295.0],
                right: [cos_turn, sin_turn, 0.0].map(|x| 380.0 * x),
                down: [sin_turn * sin_tilt, -cos_turn * sin_tilt, -cos_tilt].map(|x| 380.0 * x),
                away: [-sin_turn * cos_tilt, cos_turn * cos_tilt, -sin_tilt],
            },
        }
    }

    pub(super) fn project(&self, point: Point) -> [f64; 2] {
        let offset = point.map(|x| x - 0.5);
        [
            self.centre[0] + dot(offset, self.right),
            self.centre[1] + dot(offset, self.down),
        ]
    }

    /// A point on the line of sight through a place on the page.
    pub(super) fn behind(&self, [x, y]: [f64; 2]) -> Point {
        let right = (x - self.centre[0]) / dot(self.right, self.right);
        let down = (y - self.centre[1]) / dot(self.down, self.down);
        std::array::from_fn(|axis| 0.5 + right * self.right[axis] + down * self.down[axis])
    }

    /// The part of an axis that is about one pixel long.
    pub(super) fn pixel(&self, axis: usize) -> f64 {
        1.0 / self.right[axis].hypot(self.down[axis]).max(1.0)
    }
}

fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}
