//! Measures that take more than a sum over triangles.

use super::boolean::{Plane, below};
use super::region::ring_bounds;
use super::triangles::doubled_normal;
use super::{Mesh, Region, Ring, frame_along};
use glam::{DMat3, DVec2, DVec3, Vec3Swizzles};

/// The directions that most of the surface faces, either way, largest first.
pub fn main_normals(mesh: &Mesh, most: usize) -> Vec<DVec3> {
    const MOST_GROUPS: usize = 256;
    let mut groups: Vec<(DVec3, f64)> = Vec::new();
    for (normal, area) in
        mesh.faces().map(|face| doubled_normal(face).normalize_and_length()).filter(|face| face.1 > 1e-12)
    {
        let room = groups.len() < MOST_GROUPS;
        match groups.iter_mut().find(|group| group.0.dot(normal).abs() > 1.0 - 1e-8) {
            Some(group) => group.1 += area,
            None if room => groups.push((normal, area)),
            None => {}
        }
    }
    let take_largest =
        || Some(groups.swap_remove((0..groups.len()).max_by(|&a, &b| groups[a].1.total_cmp(&groups[b].1))?).0);
    std::iter::from_fn(take_largest).take(most).collect()
}

/// The area of the surface as seen along `axis`, counting hidden layers too.
pub fn facing_area(mesh: &Mesh, axis: DVec3) -> f64 {
    mesh.faces().map(|face| doubled_normal(face).dot(axis).abs()).sum::<f64>() / 4.0
}

/// Rows of the matrix are two axes across `axis`, then `axis`.
fn view_along(axis: DVec3, across: DVec3) -> DMat3 {
    frame_along(DVec3::ZERO, axis, across).matrix3.transpose()
}

/// The area of the shadow that the meshes cast together along `axis`.
pub fn shadow_area(meshes: &[Mesh], axis: DVec3) -> f64 {
    let view = view_along(axis, DVec3::X);
    let mut rings: Vec<Ring> = Vec::new();
    for mesh in meshes {
        // The front of a closed mesh covers its back.
        let is_closed = mesh.is_balanced();
        for [a, b, c] in mesh.faces().map(|face| face.map(|corner| (view * corner).xy())) {
            let area = (b - a).perp_dot(c - a);
            rings.extend(
                (area > 1e-14).then(|| vec![a, b, c]).or_else(|| (area < -1e-14 && !is_closed).then(|| vec![a, c, b])),
            );
        }
    }
    // Joining neighbours first keeps each union small.
    let mut regions: Vec<Region> = rings.chunks(64).map(|chunk| Region::clipped(chunk.iter(), &[])).collect();
    while regions.len() > 1 {
        regions = regions.chunks(8).map(|chunk| Region::clipped(chunk.iter().flat_map(Region::rings), &[])).collect();
    }
    regions.iter().map(Region::area).sum()
}

/// The part of `mesh` within the envelope of `host`: the slabs that hold it in each of its main directions.
pub fn within_envelope(mesh: Mesh, host: &Mesh) -> Mesh {
    const DIRECTIONS: usize = 12;
    main_normals(host, DIRECTIONS).into_iter().flat_map(|normal| [normal, -normal]).fold(
        mesh,
        |mesh, normal| match host.points.iter().copied().max_by(|a, b| a.dot(normal).total_cmp(&b.dot(normal))) {
            Some(point) => below(mesh, Plane { point, normal }),
            None => mesh,
        },
    )
}

/// Parallel rays on a grid over a mesh's shadow.
pub struct Rays {
    view: DMat3,
    origin: DVec3,
    first: DVec2,
    step: DVec2,
}

impl Rays {
    /// Rays along each side of the grid.
    const SIDE: usize = 48;

    pub fn over(mesh: &Mesh, axis: DVec3) -> Self {
        let across = main_normals(mesh, 3).into_iter().find(|normal| normal.dot(axis).abs() < 0.5);
        let (view, origin) = (view_along(axis, across.unwrap_or(DVec3::X)), mesh.bounds().center());
        let (min, max) =
            ring_bounds(&mesh.points.iter().map(|&point| (view * (point - origin)).xy()).collect::<Vec<_>>());
        let step = (max - min) / Self::SIDE as f64;
        // Slightly off centre, so that no ray runs along the diagonal of a rectangular face.
        Self { view, origin, first: min + step * DVec2::new(0.499_371, 0.500_813), step }
    }

    /// For each ray, the stretches that lie inside the mesh. A sheet gives stretches of no length.
    pub fn stretches(&self, mesh: &Mesh) -> Vec<Vec<(f64, f64)>> {
        let mut hits: Vec<Vec<(f64, f64)>> = vec![Vec::new(); Self::SIDE * Self::SIDE];
        for [a, b, c] in mesh.faces().map(|face| face.map(|corner| self.view * (corner - self.origin))) {
            let area = (b - a).xy().perp_dot((c - a).xy());
            let low = ((a.min(b).min(c).xy() - self.first) / self.step).ceil();
            let high = ((a.max(b).max(c).xy() - self.first) / self.step).floor() + 1.0;
            let range = |low: f64, high: f64| low as usize..(high as usize).min(Self::SIDE);
            for (row, column) in
                range(low.y, high.y).flat_map(|row| range(low.x, high.x).map(move |column| (row, column)))
            {
                let offset = self.first + self.step * DVec2::new(column as f64, row as f64) - a.xy();
                let (u, v) = (offset.perp_dot((c - a).xy()) / area, (b - a).xy().perp_dot(offset) / area);
                if u >= 0.0 && v >= 0.0 && u + v <= 1.0 {
                    hits[row * Self::SIDE + column].push((a.z + u * (b.z - a.z) + v * (c.z - a.z), -area.signum()));
                }
            }
        }
        hits.into_iter().map(pair_up).collect()
    }
}

/// From hits, each a depth and +1 for entering or -1 for leaving.
fn pair_up(mut hits: Vec<(f64, f64)>) -> Vec<(f64, f64)> {
    crate::order::sort_by(&mut hits, |a, b| a.0.total_cmp(&b.0));
    if hits.iter().map(|hit| hit.1).sum::<f64>() != 0.0 {
        return hits.iter().map(|hit| (hit.0, hit.0)).collect();
    }
    let mut depth = 0.0;
    let inside = |pair: &[(f64, f64)]| {
        depth += pair[0].1;
        (depth != 0.0).then_some((pair[0].0, pair[1].0))
    };
    hits.windows(2).filter_map(inside).collect()
}
