//! A region swept along a straight line.

use super::region::ring_area;
use super::repair::boundary_loops;
use super::{Mesh, Region, Ring, Shading, Triangulator, frame_along};
use glam::{DAffine3, DVec3, Vec3Swizzles};

/// How far a face may be from square to the axis, or from parallel to it, in a mesh that is taken for a prism.
const TRUE_ENOUGH: f64 = 1e-6;

/// The region lies at Z = 0 of the frame and is swept to Z = 1. The frame may be skewed, scaled or mirrored.
#[derive(Clone, Debug)]
pub struct Prism {
    pub region: Region,
    pub frame: DAffine3,
}

impl Prism {
    pub fn axis(&self) -> DVec3 {
        self.frame.matrix3.z_axis
    }

    pub fn corners(&self) -> impl Iterator<Item = DVec3> {
        self.region.points().map(|point| self.frame.transform_point3(point.extend(0.0))).flat_map(|low| [low, low + self.axis()])
    }

    pub fn mesh(&self) -> Mesh {
        let region = &self.region;
        let mut mesh = Mesh { shading: Shading::curved(region.curved), ..Mesh::default() };
        mesh.points.reserve(2 * region.point_count());
        mesh.triangles.reserve(4 * region.point_count());
        mesh.points.extend(self.corners());
        if !region.open {
            let cap = Triangulator::default().region(region);
            mesh.triangles.extend(cap.iter().map(|&[a, b, c]| [2 * a, 2 * c, 2 * b]));
            mesh.triangles.extend(cap.iter().map(|triangle| triangle.map(|corner| 2 * corner + 1)));
        }
        let mut first = 0;
        for count in region.rings().map(|ring| ring.len() as u32) {
            for n in 0..count - u32::from(region.open) {
                let (a, b) = (2 * (first + n), 2 * (first + if n + 1 == count { 0 } else { n + 1 }));
                mesh.triangles.extend([[a, b, b + 1], [a, b + 1, a + 1]]);
            }
            first += count;
        }
        if self.frame.matrix3.determinant() < 0.0 {
            mesh.flip();
        }
        mesh
    }

    /// The mesh as a right prism along the unit vector `axis`, if it is one. A box is one in three directions.
    pub fn of_mesh(mesh: &Mesh, axis: DVec3) -> Option<Self> {
        let frame = frame_along(*mesh.points.first()?, axis, DVec3::X);
        let to_local = frame.matrix3.transpose();
        let local: Vec<DVec3> = mesh.points.iter().map(|&point| to_local * (point - frame.translation)).collect();
        let (low, high) = local.iter().fold((f64::MAX, f64::MIN), |(low, high), point| (low.min(point.z), high.max(point.z)));
        let (mut top, mut bottom_area) = (Vec::new(), 0.0);
        for &triangle in &mesh.triangles {
            let [a, b, c] = triangle.map(|corner| local[corner as usize]);
            let shadow = (b - a).xy().perp_dot((c - a).xy());
            if a.z.min(b.z).min(c.z) > high - TRUE_ENOUGH {
                top.push(triangle);
            } else if a.z.max(b.z).max(c.z) < low + TRUE_ENOUGH {
                bottom_area -= shadow / 2.0;
            } else if shadow.abs() > TRUE_ENOUGH * ((b - a).xy().abs() + (c - a).xy().abs()).element_sum() {
                return None;
            }
        }
        let rings: Vec<Ring> = boundary_loops(&top, |_, _| true)?.iter().map(|ring| ring.iter().map(|&corner| local[corner as usize].xy()).collect()).collect();
        let top_area: f64 = rings.iter().map(|ring| ring_area(ring)).sum();
        if top_area <= 0.0 || (top_area - bottom_area).abs() > 1e-5 * top_area {
            return None;
        }
        let region = match <[Ring; 1]>::try_from(rings) {
            Ok([only]) => Region::new(only, Vec::new(), false),
            Err(rings) => Region::clipped(rings.iter(), &[]),
        };
        let frame = DAffine3::from_cols(frame.matrix3.x_axis, frame.matrix3.y_axis, axis * (high - low), frame.translation + axis * low);
        Some(Self { region: Region { curved: mesh.shading.is_curved(), ..region }, frame })
    }
}
